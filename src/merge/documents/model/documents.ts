import type { Document } from '../../../formats/document';
import type { MergeTraits } from '../../../formats/merge-traits';
import { BASE, mapThree, type Three } from '../../sides';

export function traitsOf(document: Document): MergeTraits {
  return document.format.merge ?? {};
}

/** If a version has a mistake, all are read again as leniently as their format allows. */
export function forgiven(documents: Three<Document>): Three<Document> {
  const { lenientOptions } = traitsOf(documents[BASE]);
  const isMistaken = ({ contents, diagnostics }: Document): boolean =>
    contents.syntaxProblems.length === 0 && diagnostics.length > 0;
  if (!lenientOptions || !documents.some(isMistaken)) return documents;
  return mapThree(documents, (document) => document.withEditedText(document.text, lenientOptions));
}

/** If one version is a stream of documents, the others are read as streams too, even those that hold only one. */
export function readAlike<Versions extends readonly Document[]>(documents: Versions): Versions {
  const isStream = (document: Document): boolean => {
    const { isDocument } = traitsOf(document);
    return isDocument !== undefined && document.statements.slice(0, 1).some(isDocument);
  };
  const stream = documents.find(isStream);
  if (!stream) return documents;
  return documents.map((each) =>
    isStream(each) ? each : stream.withEditedText(each.text),
  ) as unknown as Versions;
}

const checked = new WeakSet<Document>();

/** Git gives an empty base for a file that both sides added, so an empty file counts as readable. */
export function isReadable(document: Document): boolean {
  if (document.diagnostics.length > 0) return isBlank(document);
  if (!checked.has(document)) {
    checked.add(document);
    // The check built the whole value. Taking it frees it, and nothing here needs it again.
    void document.warnings;
    document.toJS();
  }
  return true;
}

/** Whether a file holds no value, not even an empty table. */
export function isBlank({ contents }: Document): boolean {
  return contents.syntaxProblems.length === 0 && contents.isVacant?.([]) === true;
}
