package font

import (
	"errors"
	"fmt"
)

// Charstring operators, numbered like those of a DICT.
const (
	opHStem      = 1
	opVStem      = 3
	opVMoveTo    = 4
	opRLineTo    = 5
	opHLineTo    = 6
	opVLineTo    = 7
	opRRCurveTo  = 8
	opCallSubr   = 10
	opReturn     = 11
	opEndChar    = 14
	opVSIndex    = 15
	opBlend      = 16
	opHStemHM    = 18
	opHintMask   = 19
	opCntrMask   = 20
	opRMoveTo    = 21
	opHMoveTo    = 22
	opVStemHM    = 23
	opRCurveLine = 24
	opRLineCurve = 25
	opVVCurveTo  = 26
	opHHCurveTo  = 27
	opShortInt   = 28
	opCallGSubr  = 29
	opVHCurveTo  = 30
	opHVCurveTo  = 31
	opFixed      = 255
	opDotSection = escape << 8
	opDiv        = escape<<8 | 12
	opHFlex      = escape<<8 | 34
	opFlex       = escape<<8 | 35
	opHFlex1     = escape<<8 | 36
	opFlex1      = escape<<8 | 37
)

const (
	maxOperands = 513 // the limit of CFF2; that of CFF is lower
	maxNesting  = 16  // the specifications allow 10
)

// An interpreter runs charstrings to find their bounds.
//
// The one in go-text/typesetting would do for sound fonts, but it cannot be
// stopped, and a hundred bytes of nested subroutine calls can draw for years.
type interpreter struct {
	*cffOutlines
	font   *Font
	budget int // the bytes of charstring left to run, over all glyphs
	stack  []float64
	pen    pen

	standardNames []string // by SID; nil until a glyph needs them

	// The state of the current glyph.
	private *privateDict
	vsindex int
	stems   int
	ended   bool
}

func newInterpreter(f *Font, c *cffOutlines) *interpreter {
	return &interpreter{cffOutlines: c, font: f, budget: 1<<26 + 8*len(c.data), stack: make([]float64, 0, 48)}
}

func (in *interpreter) bounds(glyph int) (Rect, error) {
	in.pen = pen{}
	if err := in.runGlyph(glyph, 0); err != nil {
		return Rect{}, damaged(in.tag, "glyph %d: %w", glyph, err)
	}
	return in.pen.bounds(), nil
}

func (in *interpreter) runGlyph(glyph, depth int) error {
	code, ok := in.charStrings.item(glyph)
	if !ok {
		return errors.New("its charstring lies outside the INDEX")
	}
	fd := 0
	if in.fdSelect != nil {
		fd = int(in.fdSelect[glyph])
	}
	if fd >= len(in.privates) {
		return fmt.Errorf("it uses Font DICT %d, which does not exist", fd)
	}
	in.private = &in.privates[fd]
	in.vsindex, in.stems, in.ended, in.stack = in.private.vsindex, 0, false, in.stack[:0]
	return in.run(code, depth)
}

func (in *interpreter) run(code []byte, depth int) error {
	if depth > maxNesting {
		return errors.New("its subroutines nest too deeply")
	}
	if in.budget -= len(code); in.budget < 0 {
		return errors.New("the charstrings run for too long")
	}
	for len(code) > 0 && !in.ended {
		op := int(code[0])
		if op > opHVCurveTo || op == opShortInt {
			size, err := in.push(code)
			if err != nil {
				return err
			}
			code = code[size:]
			continue
		}
		if code = code[1:]; op == escape && len(code) > 0 {
			op, code = escape<<8|int(code[0]), code[1:]
		}

		var err error
		switch op {
		case opReturn:
			return nil
		case opCallSubr:
			err = in.call(&in.private.subrs, depth)
		case opCallGSubr:
			err = in.call(&in.globalSubrs, depth)
		case opEndChar:
			err = in.endChar(depth)
		case opBlend:
			err = in.blend()
		case opDiv:
			err = in.div()
		case opVSIndex:
			in.vsindex, err = in.pop()
		case opHStem, opVStem, opHStemHM, opVStemHM, opHintMask, opCntrMask:
			// An odd operand is the width; those of a mask are an implied vstem.
			in.stems += len(in.stack) / 2
			in.stack = in.stack[:0]
			if op == opHintMask || op == opCntrMask {
				code = code[min((in.stems+7)/8, len(code)):]
			}
		default:
			err = in.pen.draw(op, in.stack)
			in.stack = in.stack[:0]
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// push puts the number that starts code on the stack, and returns its size.
func (in *interpreter) push(code []byte) (int, error) {
	integer, size := cffInteger(code)
	value := float64(integer)
	if code[0] == opFixed && len(code) >= 5 {
		value, size = fixed(code, 1), 5
	}
	if size == 0 {
		return 0, errors.New("a number is cut short")
	}
	if len(in.stack) == maxOperands {
		return 0, errors.New("the operand stack overflows")
	}
	in.stack = append(in.stack, value)
	return size, nil
}

func (in *interpreter) pop() (int, error) {
	last := len(in.stack) - 1
	if last < 0 {
		return 0, errors.New("an operand is missing")
	}
	value := in.stack[last]
	in.stack = in.stack[:last]
	return int(value), nil
}

func (in *interpreter) call(subrs *index, depth int) error {
	number, err := in.pop()
	if err != nil {
		return err
	}
	bias := 32768
	switch {
	case subrs.count < 1240:
		bias = 107
	case subrs.count < 33900:
		bias = 1131
	}
	code, ok := subrs.item(number + bias)
	if !ok {
		return fmt.Errorf("it calls subroutine %d, which does not exist", number+bias)
	}
	return in.run(code, depth+1)
}

// blend drops the deltas, which leaves the values at the default location.
func (in *interpreter) blend() error {
	count, err := in.pop()
	if err != nil {
		return err
	}
	if in.vsindex < 0 || in.vsindex >= len(in.regionCounts) {
		return fmt.Errorf("it blends with vsindex %d, which does not exist", in.vsindex)
	}
	regions := in.regionCounts[in.vsindex]
	if count < 0 || count > len(in.stack)/(regions+1) {
		return errors.New("blend has too few operands")
	}
	in.stack = in.stack[:len(in.stack)-count*regions]
	return nil
}

// div is the one arithmetic operator that fonts use, having inherited it from Type 1.
func (in *interpreter) div() error {
	last := len(in.stack) - 1
	if last < 1 || in.stack[last] == 0 {
		return errors.New("div has no divisor")
	}
	in.stack[last-1] /= in.stack[last]
	in.stack = in.stack[:last]
	return nil
}

// endChar with four operands composes the glyph of a base and an accent, like
// the seac operator of Type 1.
func (in *interpreter) endChar(depth int) error {
	if len(in.stack) >= 4 {
		args := [4]float64(in.stack[len(in.stack)-4:])
		if err := in.component(int(args[2]), point{}, depth); err != nil {
			return err
		}
		if err := in.component(int(args[3]), point{args[0], args[1]}, depth); err != nil {
			return err
		}
	}
	in.ended = true
	return nil
}

func (in *interpreter) component(code int, origin point, depth int) error {
	if sid, ok := standardEncodingSID(code); ok {
		if in.standardNames == nil {
			in.standardNames = cffStandardStrings(0)
		}
		if glyph, ok := in.font.GlyphID(in.standardNames[sid]); ok {
			in.pen.at = origin
			return in.runGlyph(int(glyph), depth+1)
		}
	}
	return fmt.Errorf("it is composed of character %d, which the font lacks", code)
}
