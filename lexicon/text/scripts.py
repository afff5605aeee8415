"""The scripts that are written without spaces between words, as sets for `regex` patterns."""

# Without a dictionary, these can only be cut into single characters.
UNSPACED = r"[\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]"

# In these no space need stand where a word ends: a loanword in katakana runs on into the next
# word, and Korean joins its particles to theirs. It needs the flag V1.
UNDELIMITED = (
    rf"[{UNSPACED}\p{{scx=Han}}\p{{scx=Hiragana}}\p{{scx=Katakana}}\p{{Hangul}}\p{{Tibetan}}]"
)
