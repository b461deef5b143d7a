//go:build !linux

package main

// useHugePages has nothing to ask for here.
func useHugePages(int) {}
