module github.com/fealty/fealty

go 1.26.0

require (
	github.com/go-text/typesetting v0.3.5 // indirect
	github.com/rogpeppe/go-internal v1.16.0 // indirect
	golang.org/x/image v0.48.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)
