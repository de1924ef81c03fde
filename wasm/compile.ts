// Fetches and compiles the WebAssembly core. One compiled module can start any number of engines.

/** Compiles the core from its address. A `data:` address is decoded here, since a strict policy forbids fetching it. */
export async function compileCore(address: string): Promise<WebAssembly.Module> {
  if (address.startsWith('data:')) {
    const text = atob(address.slice(address.indexOf(',') + 1));
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return WebAssembly.compile(bytes);
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The engine could not be loaded: the server answered ${response.status}.`);
  // Not streamed, because many static hosts send the wrong media type for WebAssembly.
  return WebAssembly.compile(await response.arrayBuffer());
}
