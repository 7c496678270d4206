// Some dependencies publish only an `import` entry; the transform turns them into CommonJS.
module.exports = (request, options) => {
  try {
    return options.defaultResolver(request, options);
  } catch {
    return options.defaultResolver(request, { ...options, conditions: ['import', 'default'] });
  }
};
