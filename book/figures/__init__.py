"""The book's figures. Each function draws on the axes that it is given."""
