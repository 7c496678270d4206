require('./lib').action();
