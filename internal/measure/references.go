package measure

import (
	"slices"
	"strings"
)

// A Reference is a work that methods cite.
type Reference struct {
	// Citation is its brief form, and Title and Publisher complete it.
	Citation, Title, Publisher string
}

const (
	basel       = "Basel II (2006)"
	wp14        = "Basel Committee (2005)"
	blochlinger = "Blöchlinger (2012)"
	delong      = "DeLong, DeLong and Clarke-Pearson (1988)"
	eba         = "EBA (2017)"
	ecb         = "ECB (2019)"
	holm        = "Holm (1979)"
	pluto       = "Pluto and Tasche (2011)"
	tasche      = "Tasche (2006)"
	yurdakul    = "Yurdakul and Naranjo (2020)"
)

var references = []Reference{
	{wp14, "Studies on the validation of internal rating systems", "Working Paper 14, Bank for International Settlements"},
	{basel, "International convergence of capital measurement and capital standards", "Basel Committee on Banking Supervision"},
	{blochlinger, "Validation of default probabilities", "Journal of Financial and Quantitative Analysis 47"},
	{delong, "Comparing the areas under two or more correlated receiver operating characteristic curves: a nonparametric approach", "Biometrics 44"},
	{eba, "Guidelines on PD estimation, LGD estimation and the treatment of defaulted exposures", "EBA/GL/2017/16, European Banking Authority"},
	{ecb, "Instructions for reporting the validation results of internal models", "European Central Bank"},
	{holm, "A simple sequentially rejective multiple test procedure", "Scandinavian Journal of Statistics 6"},
	{pluto, "Estimating probabilities of default for low default portfolios", "In The Basel II risk parameters, second edition, Springer"},
	{tasche, "Validation of internal rating systems and PD estimates", "arXiv physics/0606071"},
	{yurdakul, "Statistical properties of the population stability index", "Journal of Risk Model Validation 14"},
}

// References returns the works that the methods cite, by author.
func References(methods []Method) []Reference {
	return slices.DeleteFunc(slices.Clone(references), func(r Reference) bool {
		return !slices.ContainsFunc(methods, func(m Method) bool { return strings.Contains(m.Source, r.Citation) })
	})
}
