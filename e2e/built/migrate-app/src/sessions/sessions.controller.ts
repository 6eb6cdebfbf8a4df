import { Body, Controller, Post } from '@nestjs/common';
import { ForgotPasswordDto, RefreshDto, ResetPasswordDto, SignInDto } from './sessions.dto';

@Controller('sessions')
export class SessionsController {
  @Post()
  signIn(@Body() body: SignInDto) {
    return body;
  }

  @Post('forgot')
  forgot(@Body() body: ForgotPasswordDto) {
    return body;
  }

  @Post('reset')
  reset(@Body() body: ResetPasswordDto) {
    return body;
  }

  @Post('refresh')
  refresh(@Body() body: RefreshDto) {
    return body;
  }
}
