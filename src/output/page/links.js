// What is shown, as the end of the page's address: `#file=src/Cart.res&at=8:5-8:13&mode=thin`.
// A link names lines and columns, so it serves for a later report too.

/** @typedef {"delta" | "thin" | "full"} Mode */
/** @typedef {{file: number, spot: number, finding: number, step: number, mode: Mode}} Shown */

/** @param {?string} name @returns {Mode} */
function modeNamed(name) {
  return name === "thin" || name === "full" ? name : "delta";
}

/** @param {Shown} shown @param {Model} model @param {FileText[]} texts */
function linkTo({ file, spot, finding, step, mode }, model, texts) {
  if (finding >= 0) return `#finding=${finding + 1}&step=${step + 1}`;
  const range = model.spots[spot];
  const name = encodeURIComponent(model.results.files[range?.file ?? file].name).replaceAll("%2F", "/");
  if (!range) return `#file=${name}`;
  const [start, end] = [range.start, range.end].map((offset) => {
    const line = texts[range.file].lineAt(offset);
    return `${line + 1}:${offset - texts[range.file].lineStarts[line] + 1}`;
  });
  return `#file=${name}&at=${start}-${end}${mode === "delta" ? "" : `&mode=${mode}`}`;
}

/** What a link does not say, or says wrongly, is not shown. @param {string} link @param {Model} model @param {FileText[]} texts @returns {Shown} */
function readLink(link, model, texts) {
  const fields = new URLSearchParams(link.slice(1));
  const file = model.results.files.findIndex((it) => it.name === fields.get("file"));
  const [start, end = start + 1] = (fields.get("at") ?? "").split("-").map((position) => {
    const [line, column] = position.split(":").map(Number);
    return texts[file]?.lineStarts[line - 1] + column - 1;
  });
  return {
    file: Math.max(file, 0),
    spot: model.around({ file, start, end }),
    finding: Number(fields.get("finding")) - 1,
    step: Number(fields.get("step") ?? 1) - 1,
    mode: modeNamed(fields.get("mode")),
  };
}
