import 'express-async-errors';
