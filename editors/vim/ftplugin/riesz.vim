" Settings for files of claims. In Neovim, this also attaches `riesz lsp`.

if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:# commentstring=#\ %s suffixesadd=.rz
let b:undo_ftplugin = 'setlocal comments< commentstring< suffixesadd<'

let s:command = get(g:, 'riesz_lsp', ['riesz', 'lsp'])
if !has('nvim-0.7') || empty(s:command) || !executable(s:command[0])
  finish
endif

" All buffers share one server, so that it sees the unsaved text of an included file.
if !exists('s:client') || luaeval('vim.lsp.get_client_by_id(_A) == nil', s:client)
  let s:start = has('nvim-0.11') ? 'vim.lsp.start' : 'vim.lsp.start_client'
  let s:client = luaeval(s:start . '({name = "riesz", cmd = _A})', s:command)
endif
call luaeval('vim.lsp.buf_attach_client(0, _A)', s:client)
nnoremap <buffer> K <Cmd>lua vim.lsp.buf.hover()<CR>
nnoremap <buffer> gd <Cmd>lua vim.lsp.buf.definition()<CR>
let b:undo_ftplugin .= ' | execute "nunmap <buffer> K" | execute "nunmap <buffer> gd"'
