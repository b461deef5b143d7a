package feax

import (
	_ "embed" // for the worker's side
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

//go:embed feax.py
var workerSide string

// interpreter is feax.py, as a module in the run's Python worker.
type interpreter struct {
	load      module.Loader
	host      *module.Host // answers feax.py's questions in place of the core library's
	functions map[string]module.Function
	running   source.Span // what its faults are reported at
	clauses   []clause    // of the last do statement
}

// code is Python, with the place that a traceback gives for it.
type code struct {
	Text string `json:"text,omitempty"`
	Path string `json:"path,omitempty"`
	Line int    `json:"line,omitempty"`
}

func codeAt(place source.Excerpt, text string) code {
	return code{text, place.File.Path, place.File.Place(place.Start).Line}
}

// call gives a function of feax.py its argument as JSON, and reports a fault.
func (d *dialect) call(statement string, at source.Span, function string, argument any) (string, bool) {
	p := &d.python
	if p.running = at; p.functions == nil {
		p.host = module.NewHost(d.Host.Font, d.questions, d.Host.Output, d.Host.Budget)
		functions, err := p.load(p.host, &source.File{Path: "<fealty>", Text: workerSide})
		if fault, ok := errors.AsType[*module.Error](err); ok {
			if fault.Code == diag.NotAllowed {
				fault = module.Refusal("Python")
			}
			fault.Fatal, err = true, fault // All that it would have defined is missing.
		}
		if err != nil {
			d.Report(statement, at, err)
			return "", false
		}
		p.functions = functions
	}
	var result any
	request, err := json.Marshal(argument)
	if err == nil {
		result, err = p.functions[function](p.host, []any{string(request)})
	}
	if err != nil {
		d.Report(statement, p.running, err)
	}
	text, _ := result.(string)
	return text, err == nil
}

// evaluate gives the turns of a do statement that has Python.
func (d *dialect) evaluate(clauses []clause) []macro.Turn {
	// An enclosing turn's variables are kept in the worker, unless it had no Python.
	outer := []any{}
	for _, turn := range d.Turns() {
		if turn.State != 0 {
			outer = append(outer, turn.State)
		} else {
			outer = append(outer, turn.Values)
		}
	}
	var first source.Span
	for i := range clauses {
		c := &clauses[i]
		if c.Kind == "if" {
			c.Block = c.block.Text()
		}
		if first == (source.Span{}) && c.Text != "" {
			first = c.span
		}
	}
	d.python.clauses = clauses
	reply, ok := d.call("do", first, "run", []any{outer, clauses})
	if !ok {
		return nil
	}
	var results []struct {
		Clause, State int
		Values        []macro.Value
	}
	if err := json.Unmarshal([]byte(reply), &results); err != nil {
		d.Report("do", first, err)
		return nil
	}
	turns := make([]macro.Turn, len(results))
	for i, r := range results {
		turns[i] = macro.Turn{Block: clauses[r.Clause].block, Values: r.Values, State: r.State}
	}
	return turns
}

// questions are what feax.py may ask. Each has one argument, a string.
func (d *dialect) questions() map[string]module.Function {
	question := func(needsUFO bool, answer func(string) (any, error)) module.Function {
		return func(_ *module.Host, args []any) (any, error) {
			if err := module.CheckCount(len(args), 1, 1); err != nil {
				return nil, err
			}
			if needsUFO && d.glyphs == nil {
				return nil, errors.New("this reads the font's UFO; name it with --ufo")
			}
			return answer(module.Text(args[0]))
		}
	}
	return map[string]module.Function{
		"blame":     question(false, d.blame),
		"feaclass":  question(false, d.classNames),
		"opt":       question(false, func(name string) (any, error) { return d.Variables[name], nil }),
		"info":      question(true, func(key string) (any, error) { return d.info(key), nil }),
		"allglyphs": question(true, func(string) (any, error) { return d.glyphs.names, nil }),
		"kerninfo":  question(true, func(string) (any, error) { return d.kerning(), nil }),
		"glyph":     question(true, d.describeGlyph),
		"bounds":    question(true, d.bounds),
	}
}

// blame notes which clause has failed.
func (d *dialect) blame(index string) (any, error) {
	i, err := strconv.Atoi(index)
	if err != nil || i < 0 || i >= len(d.python.clauses) {
		return nil, errors.New("there is no such clause")
	}
	d.python.running = d.python.clauses[i].span
	return true, nil
}

func (d *dialect) classNames(name string) (any, error) {
	class := lex.Token{Span: d.python.running, Kind: lex.Class, Value: int32(d.Alphabet.Intern(name))}
	if !d.defined[class.Symbol()] {
		return nil, fmt.Errorf("the class @%s is not defined", name)
	}
	members, _ := d.Members([]lex.Token{class})
	return d.names(members), nil
}

func (d *dialect) describeGlyph(name string) (any, error) {
	g, err := d.glyphs.find(d.sourceName(name))
	if err != nil {
		return nil, err
	}
	anchors := map[string][2]float64{}
	for _, a := range g.Anchors {
		anchors[a.Name] = [2]float64{a.X, a.Y}
	}
	return []any{g.Advance, anchors}, nil
}

func (d *dialect) bounds(name string) (any, error) {
	g, err := d.glyphs.find(d.sourceName(name))
	if err != nil {
		return nil, err
	}
	xMin, yMin, xMax, yMax := d.Host.UFO.Bounds(g.Name)
	return []float64{xMin, yMin, xMax, yMax}, nil
}
