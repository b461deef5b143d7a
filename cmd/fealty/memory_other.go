//go:build !linux

package main

// hugePages has nothing to ask for here.
type hugePages struct{}

func (hugePages) use(int) {}
