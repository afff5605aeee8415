const form = document.querySelector("form");
const [box, everywhere] = form.querySelectorAll("input");
const found = document.getElementById("found");

// Case, accents, vowel points, hyphens and the two kinds of kana make no difference.
const folded = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670]/g, "")
    .replace(/[\u30a1-\u30f6]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60))
    .replace(/[ßœæıς’]/g, (sign) => ({ ß: "ss", œ: "oe", æ: "ae", ı: "i", ς: "σ", "’": "'" })[sign])
    .normalize("NFC")
    .replace(/[\s\u2010-\u2015-]+/g, " ")
    .trim();

let entries;
const indexed = (element) => {
  const texts = (parts) => Array.from(element.querySelectorAll(parts), (part) => folded(part.textContent));
  return { element, terms: texts(".term").join("\n"), all: texts("bdi, [dir=auto], [lang]").join("\n") };
};

function search() {
  entries ??= Array.from(document.querySelectorAll("article"), indexed);
  const query = folded(box.value);
  let count = 0;
  for (const { element, terms, all } of entries) {
    const matches = (everywhere.checked ? all : terms).includes(query);
    if (element.hidden === matches) element.hidden = !matches;
    count += matches;
  }
  const advice = count || everywhere.checked ? "" : " Try the definitions and examples too.";
  const share = `${count.toLocaleString("en")} of ${entries.length.toLocaleString("en")}`;
  found.textContent = query && `${share} headwords found for “\u2068${box.value.trim()}\u2069”.${advice}`;
}

form.hidden = false;
form.addEventListener("input", () => {
  search();
  scrollTo(0, Math.min(scrollY, document.querySelector("header").offsetHeight));
});
form.addEventListener("submit", (event) => event.preventDefault());
// The entry that a link leads to may be one that the search hides.
document.addEventListener("click", (event) => {
  if (box.value && event.target.closest("main a")) {
    box.value = "";
    search();
  }
});
addEventListener("pageshow", () => box.value && search());
