export class Card {
  title!: string;
}

/** Has the name of a mapper, and only `Team` leads to it. */
export class Member {
  role!: string;
}

export class Team {
  members!: Member[];
}
