import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['artifacts/', 'results/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'max-len': ['error', { code: 120 }],
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'one-var': ['error', 'never'],
      'prefer-const': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: [
            'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
            'AssignmentExpression[left.type="ArrayPattern"][right.type="ArrayExpression"]',
          ].join(', '),
          message: 'Assign one value a statement.',
        },
      ],
    },
  },
];
