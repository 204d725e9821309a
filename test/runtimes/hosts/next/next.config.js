export default {
  cacheComponents: true,
  // `next` is linked from the checkout, and Turbopack follows no link out of its root.
  turbopack: { root: process.env.COMMON_ROOT },
  experimental: { cpus: 1 },
};
