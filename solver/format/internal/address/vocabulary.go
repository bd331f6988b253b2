package address

import "github.com/stowroute/stowroute/solver/format/internal/word"

// shortForms has the one form that stands for a word and its abbreviations. It is in capitals, as no folded word is.
// Words that share an abbreviation share the form, as Street and Saint do.
//
//nolint:misspell // other languages
var shortForms = word.Index(map[string]string{
	"ST":   `st str street strasse strase straat strada saint sankt sint skt`,
	"RD":   `rd road`,
	"AV":   `av ave avn avenue avenida avda avd avinguda`,
	"BD":   `bd bld blv blvd boul bvd boulevard bulevar`,
	"LN":   `ln lane laan`,
	"DR":   `dr drv drive doctor doktor docteur dokter dott dottor`,
	"PL":   `pl place platz plein pln plaza plza pza pz piazza pzza placa`,
	"SQ":   `sq square`,
	"CT":   `ct crt court`,
	"CL":   `cl close`,
	"CR":   `cr cres crescent`,
	"GR":   `gr grv grove gracht`,
	"GDN":  `gdn gdns garden gardens`,
	"TER":  `ter terr tce terrace`,
	"PDE":  `pde parade`,
	"PK":   `pk park`,
	"HWY":  `hwy highway`,
	"PKWY": `pkwy parkway`,
	"CIR":  `cir circle`,
	"WY":   `wy way`,
	"EST":  `est estate`,
	"IND":  `ind industrial`,
	"MT":   `mt mount`,
	"WEG":  `weg wg`,
	"GS":   `gasse gass`,
	"ALL":  `all allee`,
	"STWG": `stwg stw steenweg`,
	"KD":   `kd kade`,
	"SGL":  `sgl singel`,
	"CHS":  `chs chee chau chaussee`,

	"R":    `r rue`,
	"CH":   `ch che chem chemin`,
	"RTE":  `rte route`,
	"IMP":  `imp impasse`,
	"QU":   `qu quai`,
	"FBG":  `fg fbg faubourg`,
	"CRS":  `crs cours`,
	"PASS": `pass passage pje pasaje`,
	"C":    `c cll calle carrer`,
	"PO":   `po pso paseo pg passeig`,
	"CTRA": `ctra crta carretera`,
	"CNO":  `cno cmno camino`,
	"RDA":  `rda ronda`,
	"TRAV": `trav trva travesia`,
	"V":    `v via van von`,
	"VLE":  `vle viale`,
	"CSO":  `cso corso`,
	"LGO":  `lgo largo`,
	"PLE":  `ple pzle piazzale`,
	"VLO":  `vlo vic vicolo`,

	"N":    `n north nth`,
	"E":    `e east`,
	"W":    `w west`,
	"S":    `s south sth san sant santa santo sta sto`,
	"NE":   `ne northeast`,
	"NW":   `nw northwest`,
	"SE":   `se southeast`,
	"SW":   `sw southwest`,
	"GT":   `gt great`,
	"UPR":  `upr upper`,
	"LWR":  `lwr lower`,
	"STE":  `ste sainte`,
	"PROF": `prof professor professeur profesor`,
	"GEN":  `gen gal gral general generaal generale`,
	"MAL":  `mal marechal`,
	"PDT":  `pdt president`,
	"BGM":  `bgm burgemeester burgermeister buergermeister`,
	"1":    `first eerste`,
	"2":    `second tweede`,
	"3":    `third derde`,
	"4":    `fourth`,
	"5":    `fifth`,
})

// An ending is a kind of street that German or Dutch joins to the street's name.
type ending struct{ text, short string }

var (
	// endings has a longer one before any that it ends in.
	endings = []ending{
		{text: "strasse", short: "ST"}, {text: "strase", short: "ST"}, {text: "straat", short: "ST"},
		{text: "str", short: "ST"},
		{text: "steenweg", short: "STWG"}, {text: "stwg", short: "STWG"},
		{text: "weg", short: "WEG"}, {text: "wg", short: "WEG"},
		{text: "gasse", short: "GS"}, {text: "gass", short: "GS"},
		{text: "platz", short: "PL"}, {text: "plein", short: "PL"}, {text: "pln", short: "PL"},
		{text: "pl", short: "PL"},
		{text: "laan", short: "LN"}, {text: "gracht", short: "GR"}, {text: "kade", short: "KD"},
		{text: "singel", short: "SGL"}, {text: "allee", short: "ALL"}, {text: "chaussee", short: "CHS"},
		{text: "park", short: "PK"},
	}
	// clippedEndings are endings only before a full stop, as in "Herreng.".
	clippedEndings = []ending{
		{text: "st", short: "ST"}, {text: "ln", short: "LN"}, {text: "gr", short: "GR"}, {text: "kd", short: "KD"},
		{text: "all", short: "ALL"}, {text: "g", short: "GS"}, {text: "w", short: "WEG"},
	}
)

//nolint:misspell // other languages
var (
	// leadingKinds and trailingKinds are the short forms of the kinds of street that precede and follow its name.
	leadingKinds  = word.SetOf(`R AV BD PL CH RTE IMP QU CRS ALL CHS C PO CTRA CNO RDA TRAV V VLE CSO LGO PLE VLO`)
	trailingKinds = word.SetOf(`ST RD AV BD LN DR PL SQ CT CL CR GR GDN TER PDE HWY PKWY CIR WY WEG GS ALL STWG KD
		SGL CHS`)
	// titles share a short form with a kind of street, and are none.
	titles = word.SetOf(`saint sankt sint skt doctor doktor docteur dokter dott dottor`)
	// streetTails may follow the kind of a street, and still be of its name.
	streetTails = word.SetOf(`n north e east s south w west ne nw se sw end top bottom upper lower back extension
		nord sud ost noord zuid oost`)
	// particles are often left out, as in "Calle Alcalá" for "Calle de Alcalá".
	particles = word.SetOf(`de del la las el los d du des le les l di della dell dello dei degli delle`)
	// contractions have a full stop within them.
	contractions = word.SetOf(`v.le c.so p.za p.zza p.le p.zle l.go v.lo`)

	ordinalEndings = word.SetOf(`st nd rd th e de ste er eme`)
	months         = word.SetOf(`januar februar marz april mai juni juli august september oktober november dezember
		janvier fevrier mars avril juin juillet aout septembre octobre novembre decembre
		gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre dicembre
		enero febrero abril mayo junio julio septiembre octubre noviembre diciembre mei`)

	houseSuffixes = word.SetOf(`bis ter quater hs huis bg rood zwart rosso ii iii iv`)
	numberSigns   = word.SetOf(`no nr n num numero nummer number hausnr hausnummer huisnr`)
	// units come before their number, and floors after it.
	units = word.SetOf(`flat apt apartment suite unit room floor level gate door dock bay building bldg block
		whg wohnung top tur stiege tor halle rampe gebaude gebaeude etage stock app appt appartement bat batiment
		esc escalier escalera piso planta puerta local nave scala interno int piano bus bte boite box`)
	floors = word.SetOf(`floor flr etage stock og eg ug dg piano planta piso verdieping bajo hinterhaus`)

	// counties are the last words of those English ones that are no shires.
	counties = word.SetOf(`cornwall cumbria devon dorset essex kent merseyside middlesex midlands norfolk
		northumberland somerset suffolk surrey sussex`)

	// personWords start a line that names a person, and companyForms end one that names a firm.
	personWords = word.SetOf(`c/o z/hd z/h t/a p/a a/a attn att fao zhd tav chez presso mr mrs ms miss herr herrn
		frau familie fam firma fa mme mlle monsieur madame sr sra sig dhr mevr mw contact`)
	companyForms = word.SetOf(`ltd limited plc llp llc inc gmbh kg ohg bv nv vof sarl sas srl sl anstalt`)
	// personTitles stand before a name, wherever that is in its line.
	personTitles = word.SetOf(`mr mrs miss attn fao herr herrn frau familie mme mlle monsieur madame dhr mevr`)
	// remarkWords start a line that tells the driver what to do, which often has a name in it.
	remarkWords = word.SetOf(`ask call ring phone text leave deliver please knock bitte anrufen klingeln klingel abgeben
		bellen aanbellen graag appeler sonner llamar preguntar chiamare citofonare citofono`)
)

// countryCodes are the prefixes of postcodes, and countryNames the names of countries with no spaces.
var (
	countryCodes = word.Index(map[string]string{
		"at": `a at`, "be": `b be`, "ch": `ch`, "de": `d de`, "dk": `dk`, "es": `e es`, "fr": `f fr`, "gb": `gb uk`,
		"it": `i it`, "li": `fl li`, "lu": `l lu`, "nl": `nl`, "pl": `pl`, "cz": `cz`, "us": `us`,
	})
	countryNames = word.Index(map[string]string{
		"at": `austria osterreich oesterreich autriche oostenrijk`,
		"be": `belgium belgie belgique belgien belgica belgio`,
		"ch": `switzerland schweiz suisse svizzera suiza zwitserland`,
		"de": `germany deutschland allemagne alemania germania duitsland`,
		"dk": `denmark danmark danemark`,
		"es": `spain espana espagne spanien spagna spanje`,
		"fr": `france frankreich francia frankrijk`,
		"gb": `unitedkingdom greatbritain england scotland`,
		"it": `italy italia italie italien`,
		"li": `liechtenstein furstentumliechtenstein fuerstentumliechtenstein`,
		"nl": `netherlands thenetherlands nederland niederlande paysbas`,
		"pl": `poland polska`,
		"pt": `portugal`,
		"us": `usa unitedstates`,
	})
)
