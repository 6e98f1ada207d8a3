import assert from "node:assert/strict";
import { test } from "node:test";
import derive from "derive.macro";
import { Column, DataSource, Entity, ManyToOne, PrimaryGeneratedColumn } from "typeorm";

@derive("Debug", "Clone", "Eq", "Serialize")
@Entity("author")
class Author {
  @PrimaryGeneratedColumn() id!: number;
  @Column("text") name!: string;
}

@derive("Debug", "Clone", "Eq", "Serialize")
@Entity("book")
class Book {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Author) author!: Author;
  @ManyToOne(() => Author) editor?: Author;
}

test("a relation that is not loaded is an error that names the remedy", async () => {
  const source = new DataSource({ type: "sqljs", entities: [Author, Book], synchronize: true });
  const { manager } = await source.initialize();
  const author = await manager.save(Object.assign(new Author(), { name: "ann" }));
  await manager.save(Object.assign(new Book(), { author, editor: author }));
  const [bare] = await manager.find(Book);
  const [loaded] = await manager.find(Book, { relations: { author: true } });
  await source.destroy();

  assert.throws(() => bare.toJSON(), /author: .*(optional|\?)/);
  assert.deepEqual(loaded.toJSON(), { id: 1, author: { id: 1, name: "ann" } });
  assert.deepEqual([bare.clone().equals(bare), bare.equals(loaded)], [true, false]);
  assert.equal(bare.toDebugString(), "Book { id: 1, author: undefined, editor: undefined }");
});
