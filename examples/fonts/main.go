// Command fonts writes the fonts that the examples are compiled into. Run it from
// the top of the repository:
//
//	go run ./examples/fonts [FOLDER]
package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/fealty/fealty/examples/internal/samples"
)

func main() {
	dir := "examples"
	if len(os.Args) > 1 {
		dir = os.Args[1]
	}
	fonts := samples.Fonts()
	for _, name := range slices.Sorted(maps.Keys(fonts)) {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, fonts[name], 0o666); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		fmt.Println("wrote", path)
	}
}
