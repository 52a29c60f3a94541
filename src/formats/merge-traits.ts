/** What diff, merge and templates need to know about a format, beyond its entries. All of it is optional. */
export interface MergeTraits {
  /**
   * `cosmetic`: no value depends on it, so a whole file can be reindented. `structural`: it shows what is inside
   * what, so text that moves is shifted to its new column. Otherwise it is left as it is written.
   */
  readonly indentation?: 'cosmetic' | 'structural';
}
