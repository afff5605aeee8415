// Save a file that arrives in pieces, each a line of JSON and then bytes. A redraw may bring a piece again.

const NEWLINE = 10;
const SAVING = 60_000; // milliseconds for which the browser may still be reading the file

export default function ({ data, setStateValue }) {
  const end = data.indexOf(NEWLINE);
  const { ticket, name, piece, pieces } = JSON.parse(new TextDecoder().decode(data.subarray(0, end)));
  const files = (globalThis.lexiconDownloads ??= {});
  const file = (files[ticket] ??= { parts: {}, saved: false });
  if (!file.saved) {
    file.parts[piece] = data.slice(end + 1);
    if (Object.keys(file.parts).length < pieces) return;
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob(Object.values(file.parts), { type: "application/octet-stream" }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), SAVING);
    files[ticket] = { saved: true };
  }
  setStateValue("saved", true);
}
