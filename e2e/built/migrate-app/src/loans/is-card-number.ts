import { ValidateBy } from 'class-validator';

export const IsCardNumber = () =>
  ValidateBy({
    name: 'isCardNumber',
    validator: {
      validate: (value) => Number.isInteger(value) && value % 7 === 0,
      defaultMessage: () => 'No such card',
    },
  });
