import { defineConfig } from "vite";

const server = process.env.YOMI_URL ?? "http://127.0.0.1:8080";

export default defineConfig({
  build: {
    // Inlined tile faces are there before the first deal. The content security policy bars inlined fonts.
    assetsInlineLimit: (file) => file.endsWith(".svg"),
    modulePreload: { polyfill: false },
  },
  server: { proxy: { "^/(api|docs|examples)/": { target: server }, "/ws": { target: server, ws: true } } },
});
