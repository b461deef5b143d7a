package fealty_test

import (
	"fmt"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/fealty/fealty"
)

func ExampleCompile() {
	features := fealty.File{Name: "kern.fea", Data: []byte("feature kern { pos A V -150; } kern;")}
	font := fealty.File{Name: "Go-Regular.ttf", Data: goregular.TTF}

	result, err := fealty.Compile(features, font, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("made a font:", len(result.Font) > 0)
	// Output: made a font: true
}

func ExampleCheck() {
	features := fealty.File{Name: "kern.fea", Data: []byte("feature kern { pos A Vee -150; } kern;")}
	font := fealty.File{Name: "Go-Regular.ttf", Data: goregular.TTF}

	result, _ := fealty.Check(features, font, nil)
	for _, d := range result.Diagnostics {
		fmt.Println(d.Place, d.Severity, d.Code)
	}
	// Output: kern.fea:1:22 error unknown-glyph
}

func ExampleExpand() {
	code := `feature kern { for("g", [V W]) { pos A $g -$gap; } } kern;`
	features := fealty.File{Name: "kern.fea", Data: []byte(code)}
	font := fealty.File{Name: "Go-Regular.ttf", Data: goregular.TTF}

	result, err := fealty.Expand(features, font, &fealty.Options{Variables: map[string]string{"gap": "150"}})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(string(result.Features))
	// Output:
	// feature kern {
	//     pos A V -150;
	//     pos A W -150;
	// } kern;
}

func ExampleFunction() {
	half := func(call fealty.Call) (any, error) {
		advance, err := call.Core("advance", call.Args...)
		if err != nil {
			return nil, err
		}
		return float64(advance.(int)) / 2, nil
	}
	features := fealty.File{Name: "kern.fea", Data: []byte("feature kern { pos $left V -my.half(space); } kern;")}
	font := fealty.File{Name: "Go-Regular.ttf", Data: goregular.TTF}

	result, err := fealty.Expand(features, font, &fealty.Options{
		Functions: map[string]fealty.Function{"my.half": half},
		Variables: map[string]string{"left": "[A Aacute]"},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(string(result.Features))
	// Output:
	// feature kern {
	//     pos [A Aacute] V -284;
	// } kern;
}
