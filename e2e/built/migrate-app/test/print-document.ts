import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { withComponents } from '@remold/nest';
import { createApp } from '../src/create-app';

void createApp().then((app) => {
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  console.log(JSON.stringify(withComponents(document)));
});
