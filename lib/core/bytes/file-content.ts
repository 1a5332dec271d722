export type FileContent = { name: string; mediaType: string; content: Uint8Array };
