namespace Lane.Indexing;

/// <summary>
/// Which characters a search takes for the same. The tables come from Unicode's decompositions, because
/// <c>string.Normalize</c> does nothing in a program without ICU.
/// </summary>
internal static class Letters
{
    /// <summary>After each space, a plain letter and then its marked forms.</summary>
    private const string Families = " aàáâãäåāăąǎǟǡǻȁȃȧḁạảấầẩẫậắằẳẵặ bḃḅḇ cçćĉċčḉ dďḋḍḏḑḓđð eèéêëēĕėęěȅȇȩḕḗḙḛḝẹẻẽếềểễệ fḟ gĝğġģǧǵḡ hĥȟḣḥḧḩḫẖħ"
        + " iìíîïĩīĭįǐȉȋḭḯỉịıİ jĵǰ kķǩḱḳḵ lĺļľḷḹḻḽłŀ mḿṁṃ nñńņňǹṅṇṉṋ oòóôõöōŏőơǒǫǭǿȍȏȫȭȯȱṍṏṑṓọỏốồổỗộớờởỡợø pṕṗ rŕŗřȑȓṙṛṝṟ"
        + " sśŝşšșṡṣṥṧṩẛſ tţťțṫṭṯṱẗŧ uùúûüũūŭůűųưǔǖǘǚǜȕȗṳṵṷṹṻụủứừửữự vṽṿ wŵẁẃẅẇẉẘ xẋẍ yýÿŷȳẏẙỳỵỷỹ zźżžẑẓẕ æǣǽ ʒǯ"
        + " αάἀἁἂἃἄἅἆἇὰᾀᾁᾂᾃᾄᾅᾆᾇᾰᾱᾲᾳᾴᾶᾷ εέἐἑἒἓἔἕὲ ηήἠἡἢἣἤἥἦἧὴᾐᾑᾒᾓᾔᾕᾖᾗῂῃῄῆῇ ιΐίϊἰἱἲἳἴἵἶἷὶῐῑῒῖῗ μµ οόὀὁὂὃὄὅὸ ρῤῥ σς υΰϋύὐὑὒὓὔὕὖὗὺῠῡῢῦῧ"
        + " ωώὠὡὢὣὤὥὦὧὼᾠᾡᾢᾣᾤᾥᾦᾧῲῳῴῶῷ аӑӓ гѓ еѐёӗ жӂӝ зӟ ийѝӣӥ кќ оӧ уўӯӱӳ чӵ ыӹ эӭ ії ѵѷ әӛ өӫ";

    /// <summary>The usual forms of U+FF66 to U+FF9D.</summary>
    private const string HalfWidthKana = "ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン";

    /// <summary>Kana whose voiced form is the next code point.</summary>
    private const string Voiceable = "かきくけこさしすせそたちつてとはひふへほゝカキクケコサシスセソタチツテトハヒフヘホ";

    /// <summary>Kana whose half-voiced form is two code points on.</summary>
    private const string HalfVoiceable = "はひふへほハヒフヘホ";

    private const int FirstSyllable = 0xAC00;
    private const int Vowels = 21;
    private const int Finals = 28;

    /// <summary>A character in lower case, at its usual width and without its accents.</summary>
    public static Rune Plain(Rune rune) => rune.Value switch
    {
        >= 0xFF01 and <= 0xFF5E => Rune.ToLowerInvariant(new Rune(rune.Value - 0xFEE0)),
        >= 0xFF66 and <= 0xFF9D => new Rune(HalfWidthKana[rune.Value - 0xFF66]),
        >= 0x80 and < 0x2000 when Families.IndexOf(char.ToLowerInvariant((char)rune.Value)) is >= 0 and var at => new Rune(Families[Families.LastIndexOf(' ', at) + 1]),
        _ => Rune.ToLowerInvariant(rune),
    };

    /// <summary>The letters that one stands for, or null if it is only itself.</summary>
    public static string? Spelled(Rune plain) => plain.Value switch
    {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ĳ' => "ij",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ => null,
    };

    /// <summary>Accents typed apart from their letter, the vowel points of Hebrew and Arabic, and marks that only guide layout.</summary>
    public static bool IsIgnored(Rune rune) => rune.Value
        is 0xAD or (>= 0x300 and <= 0x36F) or (>= 0x591 and <= 0x5BD) or 0x5C1 or 0x5C2 or 0x640 or (>= 0x64B and <= 0x65F) or (>= 0x1AB0 and <= 0x1AFF) or (>= 0x1DC0 and <= 0x1DFF)
        or 0x200C or 0x200D or (>= 0x20D0 and <= 0x20FF) or (>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF);

    public static bool IsPartOfWord(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is <= UnicodeCategory.SpacingCombiningMark or UnicodeCategory.DecimalDigitNumber or UnicodeCategory.LetterNumber;

    /// <summary>Whether a letter's script doesn't set its words apart: Chinese, Japanese, Korean, Thai, Lao, Burmese and Khmer.</summary>
    public static bool IsUnspaced(Rune rune) => rune.Value
        is (>= 0xE00 and <= 0xEFF) or (>= 0x1000 and <= 0x109F) or (>= 0x1100 and <= 0x11FF) or (>= 0x1780 and <= 0x17FF) or (>= 0x3005 and <= 0x9FFF)
        or (>= 0xAC00 and <= 0xD7FF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x3FFFF);

    /// <summary>The one character that two make: a kana with its voicing mark, or the parts of a Hangul syllable.</summary>
    public static Rune? Compose(Rune first, char next) => (first.Value, (int)next) switch
    {
        ('ウ', 0x3099 or 0xFF9E) => new Rune('ヴ'),
        ( <= 0xFFFF and var kana, 0x3099 or 0xFF9E) when Voiceable.Contains((char)kana) => new Rune(kana + 1),
        ( <= 0xFFFF and var kana, 0x309A or 0xFF9F) when HalfVoiceable.Contains((char)kana) => new Rune(kana + 2),
        ( >= 0x1100 and <= 0x1112 and var initial, >= 0x1161 and <= 0x1175) => new Rune(FirstSyllable + ((((initial - 0x1100) * Vowels) + next - 0x1161) * Finals)),
        ( >= FirstSyllable and <= 0xD7A3 and var open, >= 0x11A8 and <= 0x11C2) when (open - FirstSyllable) % Finals == 0 => new Rune(open + next - 0x11A7),
        _ => null,
    };
}
