import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils";

/** Not `crypto.subtle`, which a page served over plain http on a club's network does not have. */
export function seedMatches(seed: string, hash: string): boolean {
  return /^[0-9a-f]{64}$/i.test(seed) && bytesToHex(sha256(hexToBytes(seed))) === hash.toLowerCase();
}
