openapi: 3.1.0
info: { title: Shelter, version: '1' }
paths:
  /pets:
    get:
      operationId: listPets
      tags: [pets]
      parameters:
        - { name: born_after, in: query, schema: { type: string, format: date-time } }
        - name: status
          in: query
          explode: false
          schema: { type: array, items: { $ref: '#/components/schemas/Status' } }
        - { name: page_size, in: query, schema: { type: integer, maximum: 100, default: 20 } }
        - { name: cursor, in: query, schema: { type: string } }
      responses:
        200:
          description: A page of pets.
          content:
            application/json:
              schema:
                type: object
                required: [items, total_count]
                properties:
                  items: { type: array, items: { $ref: '#/components/schemas/Pet' } }
                  total_count: { type: integer }
                  next_cursor: { type: [string, 'null'] }
        default: { $ref: '#/components/responses/Problem' }
    post:
      operationId: createPet
      tags: [pets]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } }
      responses:
        201: { $ref: '#/components/responses/Pet' }
        default: { $ref: '#/components/responses/Problem' }
  /pets/{pet_id}:
    parameters:
      - { name: pet_id, in: path, required: true, schema: { type: string, format: uuid } }
    patch:
      operationId: updatePet
      tags: [pets]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PetChanges' } } }
      responses:
        200: { $ref: '#/components/responses/Pet' }
        default: { $ref: '#/components/responses/Problem' }
  /invoices:
    post:
      operationId: createInvoice
      tags: [invoices]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Invoice' } } }
      responses:
        201:
          description: The invoice.
          content: { application/json: { schema: { $ref: '#/components/schemas/Invoice' } } }
components:
  responses:
    Pet:
      description: The pet.
      content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } }
    Problem:
      description: A failure.
      content: { application/json: { schema: { $ref: '#/components/schemas/Problem' } } }
  schemas:
    Status: { type: string, enum: [available, reserved, adopted] }
    Pet:
      type: object
      required: [pet_id, display_name, status, created_at, owner]
      properties:
        pet_id: { type: string, format: uuid, readOnly: true }
        display_name: { type: string, minLength: 1, maxLength: 80 }
        status: { $ref: '#/components/schemas/Status', default: available }
        born_at: { type: [string, 'null'], format: date-time }
        created_at: { type: string, format: date-time, readOnly: true }
        weight_kg: { type: number, minimum: 0 }
        is_vaccinated: { type: boolean, default: false }
        tags: { type: array, items: { type: string } }
        owner: { $ref: '#/components/schemas/Owner' }
    PetChanges:
      type: object
      properties:
        display_name: { type: string, minLength: 1, maxLength: 80 }
        status: { $ref: '#/components/schemas/Status' }
        born_at: { type: [string, 'null'], format: date-time }
        owner: { $ref: '#/components/schemas/Owner' }
    Owner:
      type: object
      required: [full_name, email_address]
      properties:
        full_name: { type: string }
        email_address: { type: string, format: email }
        home_address:
          type: object
          required: [street_name, postal_code]
          properties:
            street_name: { type: string }
            postal_code: { type: string }
    Problem:
      type: object
      required: [title]
      properties:
        title: { type: string }
        detail: { type: string }
    Invoice:
      type: object
      required: [due_on, payment]
      properties:
        due_on: { type: string, format: date }
        receipt_url: { type: string, format: uri }
        payment:
          oneOf:
            - {
                type: object,
                required: [card_number],
                properties: { card_number: { type: string } },
              }
            - { type: object, required: [iban], properties: { iban: { type: string } } }
