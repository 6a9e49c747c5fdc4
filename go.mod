module github.com/bigmul/bigmul

go 1.26.0

require (
	github.com/remyoudompheng/bigfft v0.0.0-20230129092748-24d4a6f8daec
	github.com/schollz/progressbar/v3 v3.14.1
	github.com/spf13/cobra v1.9.1
	github.com/spf13/pflag v1.0.6
	github.com/stretchr/testify v1.7.2
	golang.org/x/sys v0.27.0
	golang.org/x/term v0.14.0
	pgregory.net/rapid v0.5.5
)

require (
	github.com/davecgh/go-spew v1.1.1 // indirect
	github.com/inconshreveable/mousetrap v1.1.0 // indirect
	github.com/mitchellh/colorstring v0.0.0-20190213212951-d06e56a500db // indirect
	github.com/pmezard/go-difflib v1.0.0 // indirect
	github.com/rivo/uniseg v0.4.4 // indirect
	gopkg.in/yaml.v3 v3.0.1 // indirect
)
