augroup riesz_filetype
  autocmd!
  autocmd BufRead,BufNewFile *.rz setlocal filetype=riesz
augroup END
