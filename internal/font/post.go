package font

const postHeaderSize = 32

// postNames returns a name, possibly empty or repeated, for each glyph, or nil
// if the post table does not name the glyphs.
func postNames(post []byte, numGlyphs int) ([]string, error) {
	if post == nil {
		return nil, nil
	}
	if err := require("post", post, postHeaderSize); err != nil {
		return nil, err
	}
	switch version := u32(post, 0); version {
	case 0x00010000:
		if numGlyphs > numMacGlyphs {
			return nil, nil
		}
		return macGlyphNames()[:numGlyphs], nil
	case 0x00020000:
		return postNames2(post, numGlyphs)
	case 0x00025000, 0x00030000: // version 2.5 is deprecated, and treated as nameless
		return nil, nil
	case 0x00040000:
		return postNames4(post[postHeaderSize:], numGlyphs), nil
	default:
		return nil, damaged("post", "unknown version %#08x", version)
	}
}

// postNames2 reads indices into the Macintosh names, continued by the table's
// own Pascal strings. An index beyond them leaves its glyph nameless.
func postNames2(post []byte, numGlyphs int) ([]string, error) {
	if err := require("post", post, postHeaderSize+2); err != nil {
		return nil, err
	}
	// Some fonts overstate the count; like fontTools, believe maxp.
	count := min(u16(post, postHeaderSize), numGlyphs)
	indices, ok := section(post, postHeaderSize+2, 2*count)
	if !ok {
		return nil, damaged("post", "the glyph name indices are cut short")
	}

	// String i has its length byte at starts[i] and ends at starts[i+1].
	block := post[postHeaderSize+2+len(indices):]
	starts := make([]uint32, 1, count+1)
	for at := 0; at < len(block) && len(starts) <= 1<<16; {
		at = min(at+1+int(block[at]), len(block))
		starts = append(starts, uint32(at))
	}

	standard, decoder := macGlyphNames(), newNameDecoder(block)
	names := make([]string, numGlyphs)
	for id := range count {
		if i := u16(indices, 2*id); i < numMacGlyphs {
			names[id] = standard[i]
		} else if i -= numMacGlyphs; i+1 < len(starts) {
			names[id] = decoder.decode(block[starts[i]+1 : starts[i+1]])
		}
	}
	return names, nil
}

// postNames4 reads Apple's version 4, which has a character code for each glyph.
func postNames4(codes []byte, numGlyphs int) []string {
	const noCode = 0xFFFF
	agl := aglNames()
	names := make([]string, numGlyphs)
	for id := range min(numGlyphs, len(codes)/2) {
		if code := u16(codes, 2*id); code != noCode {
			names[id] = characterName(agl, rune(code))
		}
	}
	return names
}
