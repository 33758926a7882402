(** Advice for a file that begins with this text, if that is known not to be read. *)
let advice start =
  let begins_with_any = List.exists (fun prefix -> String.starts_with ~prefix start) in
  if begins_with_any [ "\x1F\x8B"; "BZh"; "\xFD7zXZ"; "\x28\xB5\x2F\xFD"; "\x5D\x00\x00"; "PK\x03\x04" ] then
    "; the file is compressed, so unpack it first"
  else if begins_with_any [ "\xFF\xFE"; "\xFE\xFF" ] || String.contains start '\000' then
    "; only plain text in ASCII or UTF-8 is read"
  else ""
