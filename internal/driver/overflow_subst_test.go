package driver_test

import "slices"

func singleSubsts(s *sample, n int) {
	to := s.Perm(n)
	s.open()
	for g := range n {
		s.line("sub %s by %s;", s.names(g+1), s.names(to[g]+1))
	}
	s.close()
	for range probesPerSample {
		g := s.glyph(n)
		s.expect("", []int{g, n + 1}, s.plain(to[g-1]+1, n+1))
	}
}

// sequences writes a rule that gives each glyph three others.
func sequences(s *sample, n int, format string) [][]int {
	to := make([][]int, n+1)
	s.open()
	for g := 1; g <= n; g++ {
		to[g] = s.subset(3, n)
		s.line(format, s.names(g), s.names(to[g]...))
	}
	s.close()
	return to
}

func multipleSubsts(s *sample, n int) {
	to := sequences(s, n, "sub %s by %s;")
	for range probesPerSample {
		g := s.glyph(n)
		s.expect("", []int{g}, s.plain(to[g]...))
	}
}

func alternateSubsts(s *sample, n int) {
	to := sequences(s, n, "sub %s from [%s];")
	for i := range probesPerSample {
		g := s.glyph(n)
		s.expect([]string{"+test=1", "+test=2", "+test=3"}[i%3], []int{g}, s.plain(to[g][i%3]))
	}
}

// ligatures draws on few glyphs, so that many are prefixes of others.
func ligatures(firsts int) func(*sample, int) {
	return func(s *sample, n int) {
		const alphabet, longest = 40, 4
		results := map[[longest]int]int{}
		var all [][]int
		s.open()
		for len(all) < n {
			var key [longest]int
			components := key[:2+s.IntN(longest-1)]
			for i := range components {
				components[i] = s.glyph(alphabet)
			}
			if key[0] = s.glyph(firsts); results[key] == 0 {
				results[key], all = alphabet+s.glyph(1000), append(all, components)
				s.line("sub %s by %s;", s.names(components...), s.names(results[key]))
			}
		}
		s.close()
		for range probesPerSample {
			text := append(slices.Clone(all[s.IntN(n)]), s.glyph(alphabet))
			var want []int
			for rest := text; len(rest) > 0; {
				g, taken := rest[0], 1
				for length := 2; length <= min(longest, len(rest)); length++ {
					var key [longest]int
					if copy(key[:], rest[:length]); results[key] != 0 {
						g, taken = results[key], length
					}
				}
				want, rest = append(want, g), rest[taken:]
			}
			s.expect("", text, s.plain(want...))
		}
	}
}

// reverseRule has contexts of n glyphs each, which are scattered or one range.
func reverseRule(scattered bool) func(*sample, int) {
	return func(s *sample, n int) {
		all := 2 * n
		before, after, from := s.subset(n, all), s.subset(n, all), s.subset(n, all)
		if !scattered {
			all, s.ranges = n+n/2, true
			before, after = s.subset(n+1, n+1), s.subset(n+1, n+1)
			for i := range from {
				from[i] = 1 + i + i/2
			}
		}
		to := make([]int, len(from))
		for i := range to {
			to[i] = s.glyph(all)
		}
		s.open()
		s.line("rsub [%s] [%s]' [%s] by [%s];", s.names(before...), s.names(from...), s.names(after...), s.names(to...))
		s.close()
		for range probesPerSample {
			text := []int{s.glyph(all), s.oneOf(before), s.oneOf(from), s.oneOf(after), s.glyph(all)}
			want := slices.Clone(text)
			for i := len(want) - 2; i > 0; i-- {
				if at, ok := slices.BinarySearch(from, want[i]); ok && slices.Contains(before, want[i-1]) && slices.Contains(after, want[i+1]) {
					want[i] = to[at]
				}
			}
			s.expect("", text, s.plain(want...))
		}
	}
}
