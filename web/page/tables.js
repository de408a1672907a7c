// The page's tables of entities, triples and chunks.

/** @typedef {import("../js/types.js").Sentence} Sentence */

/**
 * Fills a table, and hides it if it has no rows.
 * @param {string} id
 * @param {string[]} names
 * @param {(string | number | undefined)[][]} rows
 */
function fill(id, names, rows) {
  const table = /** @type {HTMLTableElement} */ (document.getElementById(id));
  table.replaceChildren(table.createCaption());
  table.hidden = rows.length === 0;
  const header = table.createTHead().insertRow();
  for (const name of names) header.appendChild(document.createElement("th")).textContent = name;
  const body = table.createTBody();
  for (const cells of rows) {
    const row = body.insertRow();
    for (const cell of cells) row.insertCell().textContent = String(cell ?? "");
  }
}

/** @param {Sentence[]} sentences */
export function showTables(sentences) {
  const entities = sentences.flatMap((sentence) => sentence.entities ?? []);
  const entityRows = entities.map(({ text, label, value, unit }) => [text, label, value, unit]);
  fill("entities", ["text", "label", "value", "unit"], entityRows);

  const triples = sentences.flatMap((sentence) => sentence.triples ?? []);
  const tripleRows = triples.map((triple) => {
    const verb = [triple.negated && "not", triple.verb.lemma, triple.particle].filter(Boolean);
    const spans = [triple.recipient, triple.complement, triple.clause].map((span) => span?.text);
    const obliques = triple.obliques.map((each) => `${each.preposition ?? ""} ${each.text}`.trim());
    const rest = [...spans, ...obliques].filter((text) => text && text !== triple.object?.text);
    return [triple.subject?.text, verb.join(" "), triple.object?.text, rest.join("; "), triple.status];
  });
  fill("triples", ["subject", "verb", "object", "more", "status"], tripleRows);

  const chunks = sentences.flatMap((sentence) => sentence.chunks ?? []);
  fill("chunks", ["text"], chunks.map(({ text }) => [text]));
}
