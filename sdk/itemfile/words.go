package itemfile

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The meanings of words in a header that the code refers to. Each is also an English word.
const (
	wordSize      = "size"
	wordLength    = "length"
	wordWidth     = "width"
	wordHeight    = "height"
	wordDepth     = "depth"
	wordThickness = "thickness"
	wordWeight    = "weight"
	wordQuantity  = "quantity"
	wordAmount    = "amount" // a quantity, or else money
	wordNumber    = "number" // a quantity, or else a running number
	wordMaterial  = "material"
	wordEnabled   = "enabled"
	wordDisabled  = "disabled"
	wordPrice     = "price"
	wordValue     = "value"
	wordUnit      = "unit"
	wordLabel     = "label"
	wordTotal     = "total"
)

// labelWords are the meanings that make a column the label, the preferred first.
var labelWords = []string{wordLabel, "name", "description", "part", "piece", "item", "mark", "id"}

// A sense is a meaning, with the words that have it in English, German, Spanish, French,
// Portuguese, Italian and Dutch. The words are written as [fold] returns them.
type sense struct{ meaning, words string }

// senses is ordered by strength: "Material thickness" is a thickness, and "Material name" a material.
//
//nolint:misspell // The words are not all English.
var senses = []sense{
	{wordPrice, "prices cost costs rate preis kosten precio coste costo importe prix cout montant preco custo prezzo prijs betrag"},
	{"other", "angle angles mitre miter winkel gehrung angulo area flache surface superficie volume volumen date datum fecha data " +
		"priority prioritat prioridad priorite prioridade tolerance toleranz tolerancia grain maserung veta edge edging kante canto chant " +
		"note notes comment comments remark remarks bemerkung notiz nota notas observaciones remarque commentaire obs observacao " +
		"rotate rotation oriented orientation kerf phase level floor room job project customer group drawing page rev revision year week"},
	{wordDisabled, "skip skipped exclude excluded ignore ignored omit inactive deaktiviert inaktiv ignorieren excluir omitir inactivo " +
		"exclure ignorer inactif desactive inativo ignorar"},
	{wordEnabled, "enable active include included use selected aktiv aktiviert verwenden activo activa activado habilitado incluir usar " +
		"actif inclure inclus ativo ativa ativado attivo actief"},
	{wordQuantity, "quantities qty qtys qnty qnt quant demand demands count counts copies pieces pcs pce nos multiplicity " +
		"anzahl anz menge stuck stueck stuckzahl stueckzahl stk stck bedarf cantidad cantidades cant ctd cdad uds piezas pzas pzs demanda " +
		"quantite quantites qte qtes nb nbr nbre quantidade quantidades qtd qtde qtdade pecas quantita qta pezzi aantal stuks"},
	{wordThickness, "thick thk t dicke starke staerke espesor grosor grueso epaisseur ep epais espessura esp spessore dikte"},
	{wordLength, "lengths len lgth lg long l lange laenge langen longitud longitudes largo longueur longueurs comprimento comprimentos compr comp " +
		"lunghezza lengte"},
	{wordWidth, "widths wide breadth w b breite ancho anchura largeur larg largura larghezza breedte"},
	{wordHeight, "heights high ht h hohe hoehe alto altura alt hauteur haut altezza hoogte"},
	{wordDepth, "depths deep d tiefe fondo profundidad profondeur prof profundidade profondita diepte"},
	{wordWeight, "weights wt gewicht peso poids masse masa massa"},
	{wordSize, "sizes measure measurement dimension grosse groesse mass abmessung tamano medida taille tamanho dimensao misura maat"},
	{"profit", "profits benefit gewinn nutzen beneficio ganancia benefice gain lucro profitto winst"},
	{wordValue, "values wert valor valeur valore waarde"},
	{wordMaterial, "materials mat species grade profile diameter dia werkstoff holzart profil querschnitt durchmesser perfil diametro madera " +
		"materiau materiaux matiere essence diametre madeira materiale materiaal"},
	{"x", ""}, {"y", ""}, {"z", ""},
	{wordAmount, "amounts amt units nombre unidades unites"},
	{wordLabel, "labels etikett etiqueta etiquette rotulo"},
	{"name", "names bezeichnung benennung designation denominacion nom nome naam"},
	{"description", "desc beschreibung descripcion libelle descricao descrizione omschrijving"},
	{"part", "teil bauteil"},
	{"piece", "pieza peca pezzo"},
	{"item", "artikel articulo article artigo elemento element"},
	{"mark", "marca repere"},
	{"id", "ref reference referenz referencia code codigo sku"},
	{"position", "pos posicion posicao index idx line row serial sr sl lfd"},
	{wordNumber, "no nr num n nummer numero"},
	{wordUnit, "uom einheit unidad unite unidade"},
}

const (
	// fillerWords leave the meaning of a heading as it is. The variants of a length, such
	// as raw and finished, are among them, so that neither wins over the other unasked.
	fillerWords = "of the to in per each off cut cutting required req reqd needed ordered parts items " +
		"raw rough gross net nett finished finish final blank actual nominal " +
		"zuschnitt schnitt roh fertig netto brutto soll einzel der " +
		"de del la en corte bruto bruta neto neta acabado acabada terminado requerida necesaria " +
		"du des coupe debit brut brute nette fini finie requise do da dos das em liquido necessaria di taglio"
	// totalWords mark a row or a column of sums.
	totalWords = "total totals subtotal subtotals sum sums overall altogether tot ttl average avg σ ∑ summe summen gesamt zwischensumme gesamtsumme endsumme insgesamt " +
		"totales suma somme totaux cumul soma totais totale totali somma totaal subtotaal"
	// stockWords mark a column that tells of something else than the items to pack.
	stockWords = "stock available remaining waste offcut scrap max maximum min minimum mean capacity bin sheet " +
		"lager rest verschnitt sobrante desperdicio chute estoque sobra"
	onWords  = "true yes y 1 x on ✓ ✔ wahr ja j verdadero si vrai oui verdadeiro sim s vero waar"
	offWords = "false no n 0 off falsch nein falso faux non nao nee onwaar"
)

// The meanings of the words that only qualify another.
const (
	wordFiller = "(filler)"
	wordStock  = "(stock)"
)

// meanings maps each known word to its meaning. It is built on first use, since most
// processes read no cut list.
var meanings = sync.OnceValue(func() map[string]string {
	known := map[string]string{}
	for _, s := range append([]sense{{wordFiller, fillerWords}, {wordStock, stockWords}, {wordTotal, totalWords}}, senses...) {
		known[s.meaning] = s.meaning
		for word := range strings.FieldsSeq(s.words) {
			known[word] = s.meaning
		}
	}
	return known
})

// fold returns a text in lower case and without accents.
func fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(text)
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(strings.ReplaceAll(strings.ReplaceAll(text, "ß", "ss"), "º", " ")))
}

// splitWords returns the folded words of a text. It also splits CutLength and Schnittlänge.
func splitWords(text string) (words []string) {
	var spaced strings.Builder
	previous := ' '
	for _, r := range text {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	for word := range strings.FieldsFuncSeq(fold(spaced.String()), func(r rune) bool { return isSeparator(r) && r != '∑' }) {
		words = append(words, splitCompound(word)...)
	}
	return words
}

func isSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// splitCompound splits an unknown word that ends in a known one.
func splitCompound(word string) []string {
	const shortestStart, shortestEnd = 3, 5
	for i := shortestStart; meanings()[word] == "" && i <= len(word)-shortestEnd; i++ {
		if start, end := word[:i], word[i:]; meanings()[end] != "" {
			return []string{start, end}
		}
	}
	return []string{word}
}

// switchOf reports whether a cell says yes or no, and which.
func switchOf(cell string) (on, ok bool) {
	const longest = len("verdadeiro")
	if cell == "" || len(cell) > longest || strings.Contains(cell, " ") {
		return false, false
	}
	word := " " + fold(cell) + " "
	on = strings.Contains(" "+onWords+" ", word)
	return on, on || strings.Contains(" "+offWords+" ", word)
}

// saysTotal reports whether a cell has a word for a total, and whether it has nothing else.
func saysTotal(cell string) (contains, only bool) {
	const longest = 60
	if cell == "" || cell[0] <= '9' || len(cell) > longest || !maySayTotal(cell) {
		return false, false
	}
	only = true
	for word := range strings.FieldsFuncSeq(fold(cell), func(r rune) bool { return isSeparator(r) && r != '∑' }) {
		switch {
		case word == "overall", word == "tot":
			contains, only = true, false // Each can be the name of an item too.
		case meanings()[word] == wordTotal, strings.HasPrefix(word, "gesamt"):
			contains = true
		case word != "sub" && word != "sous" && word != "grand" && word != "general" && word != "geral":
			only = false
		}
	}
	return contains, contains && only
}

// A trigram holds the last three letters of a text, in five bits each. Those are the same in
// upper and lower case.
type trigram uint16

const trigrams = 1 << 15

func (t trigram) add(letter byte) trigram { return (t<<5 | trigram(letter&31)) % trigrams }

// totalStarts marks the first three letters of each word for a total.
var totalStarts = sync.OnceValue(func() *[trigrams]bool {
	starts := new([trigrams]bool)
	for word := range strings.FieldsSeq(totalWords) {
		if word[0] <= unicode.MaxASCII {
			starts[trigram(0).add(word[0]).add(word[1]).add(word[2])] = true
		}
	}
	return starts
})

// maySayTotal rules out most labels at a glance, where folding and splitting them would take a
// third of the time that a long list takes to read.
func maySayTotal(cell string) bool {
	starts, last := totalStarts(), trigram(0)
	for i := range len(cell) {
		if last = last.add(cell[i]); starts[last] || cell[i] > unicode.MaxASCII {
			return true
		}
	}
	return false
}
