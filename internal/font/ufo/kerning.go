package ufo

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// The prefixes of kerning groups.
const (
	firstPrefix  = "public.kern1."
	secondPrefix = "public.kern2."
)

// convertKerningGroups gives the kerning groups of a UFO 2 the names of version 3. The old names stay too.
func (s *Source) convertKerningGroups() {
	firsts, seconds := map[string]bool{}, map[string]bool{}
	for first, row := range s.Kerning {
		firsts[first] = true
		for second := range row {
			seconds[second] = true
		}
	}
	names := sortedKeys(s.Groups)
	newFirst := s.copyGroups(names, firsts, "@MMK_L_", firstPrefix)
	newSecond := s.copyGroups(names, seconds, "@MMK_R_", secondPrefix)
	kerning := make(map[string]map[string]float64, len(s.Kerning))
	for _, first := range sortedKeys(s.Kerning) {
		row := map[string]float64{}
		for _, second := range sortedKeys(s.Kerning[first]) {
			row[cmp.Or(newSecond[second], second)] = s.Kerning[first][second]
		}
		kerning[cmp.Or(newFirst[first], first)] = row
	}
	s.Kerning = kerning
}

// copyGroups copies the groups of one side, and returns their new names.
func (s *Source) copyGroups(names []string, kerned map[string]bool, oldPrefix, prefix string) map[string]string {
	renamed := map[string]string{}
	for _, name := range names {
		bare, marked := strings.CutPrefix(name, oldPrefix)
		if !marked && (!kerned[name] || s.glyphs[name] != nil || strings.HasPrefix(name, prefix)) {
			continue
		}
		unique := prefix + bare
		for n := 1; s.Groups[unique] != nil; n++ {
			unique = prefix + bare + strconv.Itoa(n)
		}
		renamed[name], s.Groups[unique] = unique, slices.Clone(s.Groups[name])
	}
	return renamed
}

// Kerner returns a function that finds the kerning of two glyphs or kerning groups, with
// the precedence of exceptions that the UFO specification gives.
func (s *Source) Kerner() func(first, second string) float64 {
	firstGroup, secondGroup := map[string]string{}, map[string]string{}
	for _, group := range sortedKeys(s.Groups) {
		for _, name := range s.Groups[group] {
			if strings.HasPrefix(group, firstPrefix) {
				firstGroup[name] = group
			} else if strings.HasPrefix(group, secondPrefix) {
				secondGroup[name] = group
			}
		}
	}
	return func(first, second string) float64 {
		for _, left := range [2]string{first, firstGroup[first]} {
			for _, right := range [2]string{second, secondGroup[second]} {
				if value, ok := s.Kerning[left][right]; ok {
					return value
				}
			}
		}
		return 0
	}
}
