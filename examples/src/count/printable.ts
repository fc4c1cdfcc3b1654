/** Escapes, as JSON would, whatever could drive a terminal, break a line or reorder it. JSON itself leaves most of it. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Control}\p{Line_Separator}\p{Paragraph_Separator}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  )
