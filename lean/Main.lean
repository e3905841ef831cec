import Riesz.Read.Evidence

/-! # `riesz-check`: the verified checker, compiled -/

open Riesz

def printable (text : String) : String := text.map fun c => if c.toNat < 32 || c.toNat == 127 then '?' else c

/-- Prints the result for one line, and gives its exit code. -/
def checkLine (place text : String) : IO UInt32 := do
  match Read.header text with
  | .error reason => IO.eprintln s!"error: {place}: {printable reason}"; return 2
  | .ok line =>
    let name := printable (((Read.optional line "name").bind (·.getStr?.toOption)).getD place)
    let outcome := do
      let file ← (Read.file line).run' {}
      file.check
      return file.evidence matches .proof ..
    match outcome with
    | .ok isValid => IO.println s!"accepted {name}  ({if isValid then "valid" else "invalid"})"; return 0
    | .error reason => IO.println s!"rejected {name}\n  {printable reason}"; return 1

def checkFile (path : String) : IO UInt32 := do
  let input ← if path == "-" then IO.getStdin else IO.FS.Stream.ofHandle <$> IO.FS.Handle.mk path .read
  let mut (number, status) := (0, none)
  repeat
    let text ← input.getLine
    if text.isEmpty then break
    number := number + 1
    let text := if text.startsWith "\uFEFF" then (text.drop 1).copy else text
    unless text.all Char.isWhitespace do
      status := some (max (status.getD 0) (← checkLine s!"{path}:{number}" text))
  status.getDM do IO.eprintln s!"error: {path} holds no proofs"; return 2

def main (paths : List String) : IO UInt32 := do
  if paths.isEmpty || paths.any (fun path => path.startsWith "-" && path != "-") then
    IO.eprintln "Usage: riesz-check FILE.jsonl...\n\nChecks the output of `riesz export --to proof`; - is standard input."
    return 2
  paths.foldlM (init := 0) fun status path =>
    max status <$> try checkFile path catch error => IO.eprintln s!"error: {error}"; pure 2
