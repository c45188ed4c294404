// The part of zip.js that is bundled. It inflates through the platform's own streams.
export { ZipReader } from "@zip.js/zip.js/lib/zip-core-reader.js";
