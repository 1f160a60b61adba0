packages:
  # The product.
  - 'apps/**'
  - "!apps/retired"
