/** backends/native/threads.ts as one script. Being a string, it is safe from bundlers and minifiers. */
declare const program: string;
export default program;
