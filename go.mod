module github.com/fealty/fealty

go 1.26.0

require (
	github.com/go-text/typesetting v0.3.5
	github.com/rogpeppe/go-internal v1.16.0
	golang.org/x/image v0.49.0
	golang.org/x/text v0.45.0
)

require (
	golang.org/x/sys v0.51.0 // indirect
	golang.org/x/tools v0.53.0 // indirect
)
