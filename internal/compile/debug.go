package compile

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/fealty/fealty/internal/lex"
)

// debugTable makes fontTools' Debg table: the place, name and feature of each lookup.
// What other tools have put in the font's is kept.
func (c *Compiler) debugTable(gsub, gpos *tableBuilder) []byte {
	var table map[string]any
	if json.Unmarshal(c.Font.Table("Debg"), &table) != nil || table == nil {
		table = map[string]any{}
	}
	table["com.github.fonttools.feaLib"] = map[string]any{"GSUB": gsub.debugInfo("GSUB"), "GPOS": gpos.debugInfo("GPOS")}
	data, _ := json.Marshal(table) // Strings, lists and maps cannot fail.
	return data
}

func (t *tableBuilder) debugInfo(tag string) map[string][]any {
	info := map[string][]any{}
	if !t.Wanted(tag) {
		return info
	}
	for i, l := range t.byIndex {
		var name any
		if l.name != lex.NoSymbol {
			name = t.Symbols.Name(l.name)
		}
		place := t.Files.Place(t.Files.Authored(l.span).Pos)
		info[strconv.Itoa(i)] = []any{fmt.Sprintf("%s:%d:%d", place.Path, place.Line, place.Column), name, t.usedBy[i]}
	}
	return info
}
