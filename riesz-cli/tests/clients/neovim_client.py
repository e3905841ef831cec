"""Edits claims in Neovim, set up as the manual says. Usage: neovim_client.py RIESZ"""

import contextlib
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import pynvim

PLUGIN = Path(__file__).resolve().parents[3] / "editors" / "vim"
CLAIMS = r"""include "my library.rz"  # definitions
hurts: expect invalid <>best(x, y) = best(<>x, <>y)
best(◇x, ◇y) ≤ ◇best(x, y)
max(x1, 2.5) <= <a>x1
"""


def wait_for(look: Callable[[], object], wanted: object) -> None:
    deadline = time.monotonic() + 60
    while (found := look()) != wanted:
        assert time.monotonic() < deadline, f"wanted {wanted}, but found {found}"
        time.sleep(0.05)


def diagnostics(editor: pynvim.Nvim) -> list[tuple[int, str]]:
    return sorted((it["lnum"] + 1, it["message"].split(":")[0]) for it in editor.exec_lua("return vim.diagnostic.get(0)"))


def hover(editor: pynvim.Nvim) -> str:
    # In one request, since a window may close between two.
    return str(editor.exec_lua("""
        local lines = {}
        for _, window in ipairs(vim.api.nvim_list_wins()) do
            if vim.api.nvim_win_get_config(window).relative ~= "" then
                vim.list_extend(lines, vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false))
            end
        end
        return table.concat(lines, "\\n")
    """))


def highlighting(editor: pynvim.Nvim) -> None:
    groups = {
        1: {"include": "Keyword", "library": "File", "definitions": "Comment"},
        2: {"hurts": "Name", "expect": "Keyword", "invalid": "Keyword", "<>": "Modality", "best": ""},
        3: {"◇": "Modality", "≤": "Operator"},
        4: {"max": "Function", "1,": "", "5": "Number", "<=": "Operator", "a>": "Modality"},
    }
    for line, words in groups.items():
        for word, group in words.items():
            column = CLAIMS.splitlines()[line - 1].encode().index(word.encode()) + 1
            found = editor.eval(f"synIDattr(synID({line}, {column}, 1), 'name')")
            assert found.removeprefix("riesz") == group, (word, found)


def editing(editor: pynvim.Nvim) -> None:
    first = [(2, "invalid as expected"), (3, "valid")]
    wait_for(lambda: diagnostics(editor), [*first, (4, "invalid")])
    for line, words in [(2, "state  x"), (3, "under <>")]:
        editor.input(f"{line}G$K")
        wait_for(lambda words=words: words in hover(editor) or hover(editor), True)
    editor.input("4Gccx <lt>= |x")
    wait_for(lambda: diagnostics(editor), [*first, (4, "this `|` is never closed")])
    editor.input("|<Esc>")
    wait_for(lambda: diagnostics(editor), [*first, (4, "valid")])

    editor.input("3G$Fbgd")
    wait_for(lambda: (Path(editor.current.buffer.name).name, *editor.current.window.cursor), ("my library.rz", 2, 4))
    editor.input("fmcwmin<Esc>")
    editor.command("buffer claims.rz")
    wait_for(lambda: diagnostics(editor), [first[0], (3, "invalid"), (4, "valid")])


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "my library.rz").write_text("# The better of two.\nlet best(a, b) = max(a, b)\n", encoding="utf-8")
        (folder / "claims.rz").write_text(CLAIMS, encoding="utf-8")
        setup = f"set runtimepath+={PLUGIN} | let g:riesz_lsp = ['{Path(sys.argv[1]).resolve()}', 'lsp']"
        editor = pynvim.attach("child", argv=["nvim", "--embed", "--headless", "--clean", "-n", "--cmd", setup])
        try:
            editor.command(f"edit {folder / 'claims.rz'}")
            highlighting(editor)
            editing(editor)
        finally:
            with contextlib.suppress(EOFError):
                editor.quit()
            editor.close()
    print("Neovim shows verdicts, errors, hovers and definitions")


if __name__ == "__main__":
    main()
