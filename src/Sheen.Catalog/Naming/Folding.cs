using System.Text;

namespace Sheen.Catalog;

/// <summary>
/// Text as it is compared: in capitals, without accents, and otherwise taken apart as macOS stores it, so that both Unicode forms of a
/// name agree. The tables follow Unicode's canonical decompositions; .NET has those only with ICU, which a machine may lack.
/// </summary>
internal static class Folding
{
    public static string Of(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToUpperInvariant();
        }

        var folded = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (letter is >= '\uAC00' and <= '\uD7A3')
            {
                // A Korean syllable is two or three letters.
                int syllable = letter - 0xAC00, last = syllable % 28;
                folded.Append((char)(0x1100 + (syllable / 588))).Append((char)(0x1161 + (syllable % 588 / 28)));
                folded.Append((char)(0x11A7 + last), last == 0 ? 0 : 1);
            }
            else if (Tables.Parts.TryGetValue(letter, out string? parts))
            {
                folded.Append(parts);
            }
            else if (letter is < '\u0300' or > '\u036F')
            {
                folded.Append(letter);
            }
        }

        return folded.ToString().ToUpperInvariant();
    }

    /// <summary>A class of its own, so that plain names never pay for it.</summary>
    private static class Tables
    {
        // A plain letter, and then its accented forms.
        private const string Accented =
            "AÀÁÂÃÄÅàáâãäåĀāĂăĄąǍǎǞǟǠǡǺǻȀȁȂȃȦȧḀḁẠạẢảẤấẦầẨẩẪẫẬậẮắẰằẲẳẴẵẶặ\u212B BḂḃḄḅḆḇ CÇçĆćĈĉĊċČčḈḉ DĎďĐđḊḋḌḍḎḏḐḑḒḓ "
            + "EÈÉÊËèéêëĒēĔĕĖėĘęĚěȄȅȆȇȨȩḔḕḖḗḘḙḚḛḜḝẸẹẺẻẼẽẾếỀềỂểỄễỆệ FḞḟ GĜĝĞğĠġĢģǦǧǴǵḠḡ HĤĥĦħȞȟḢḣḤḥḦḧḨḩḪḫẖ "
            + "IÌÍÎÏìíîïĨĩĪīĬĭĮįİıǏǐȈȉȊȋḬḭḮḯỈỉỊị JĴĵǰ KĶķǨǩḰḱḲḳḴḵ\u212A LĹĺĻļĽľĿŀŁłḶḷḸḹḺḻḼḽ MḾḿṀṁṂṃ NÑñŃńŅņŇňǸǹṄṅṆṇṈṉṊṋ "
            + "OÒÓÔÕÖØòóôõöøŌōŎŏŐőƠơǑǒǪǫǬǭǾǿȌȍȎȏȪȫȬȭȮȯȰȱṌṍṎṏṐṑṒṓỌọỎỏỐốỒồỔổỖỗỘộỚớỜờỞởỠỡỢợ PṔṕṖṗ RŔŕŖŗŘřȐȑȒȓṘṙṚṛṜṝṞṟ "
            + "SŚśŜŝŞşŠšſȘșṠṡṢṣṤṥṦṧṨṩẛ TŢţŤťŦŧȚțṪṫṬṭṮṯṰṱẗ UÙÚÛÜùúûüŨũŪūŬŭŮůŰűŲųƯưǓǔǕǖǗǘǙǚǛǜȔȕȖȗṲṳṴṵṶṷṸṹṺṻỤụỦủỨứỪừỬửỮữỰự VṼṽṾṿ "
            + "WŴŵẀẁẂẃẄẅẆẇẈẉẘ XẊẋẌẍ YÝýÿŶŷŸȲȳẎẏẙỲỳỴỵỶỷỸỹ ZŹźŻżŽžẐẑẒẓẔẕ ÆǢǣǼǽ ƷǮǯ \u02B9\u0374 "
            + "ΑΆάἀἁἂἃἄἅἆἇἈἉἊἋἌἍἎἏὰ\u1F71ᾀᾁᾂᾃᾄᾅᾆᾇᾈᾉᾊᾋᾌᾍᾎᾏᾰᾱᾲᾳᾴᾶᾷᾸᾹᾺ\u1FBBᾼ ΕΈέἐἑἒἓἔἕἘἙἚἛἜἝὲ\u1F73Ὲ\u1FC9 "
            + "ΗΉήἠἡἢἣἤἥἦἧἨἩἪἫἬἭἮἯὴ\u1F75ᾐᾑᾒᾓᾔᾕᾖᾗᾘᾙᾚᾛᾜᾝᾞᾟῂῃῄῆῇῊ\u1FCBῌ ΙΊΐΪίϊἰἱἲἳἴἵἶἷἸἹἺἻἼἽἾἿὶ\u1F77\u1FBEῐῑῒ\u1FD3ῖῗῘῙῚ\u1FDB "
            + "ΟΌόὀὁὂὃὄὅὈὉὊὋὌὍὸ\u1F79Ὸ\u1FF9 ΡῤῥῬ Σς ΥΎΫΰϋύὐὑὒὓὔὕὖὗὙὛὝὟὺ\u1F7Bῠῡῢ\u1FE3ῦῧῨῩῪ\u1FEB "
            + "ΩΏώὠὡὢὣὤὥὦὧὨὩὪὫὬὭὮὯὼ\u1F7DᾠᾡᾢᾣᾤᾥᾦᾧᾨᾩᾪᾫᾬᾭᾮᾯῲῳῴῶῷῺ\u1FFBῼ\u2126 ϒϓϔ ІЇї АӐӑӒӓ ГЃѓ ЕЀЁѐёӖӗ ЖӁӂӜӝ ЗӞӟ ИЍЙйѝӢӣӤӥ КЌќ ОӦӧ "
            + "УЎўӮӯӰӱӲӳ ЧӴӵ ЫӸӹ ЭӬӭ ѴѶѷ ӘӚӛ ӨӪӫ ";

        // A letter, and then its parts, whose marks make it another letter.
        private const string Joined =
            "\u0622\u0627\u0653 \u0623\u0627\u0654 \u0624\u0648\u0654 \u0625\u0627\u0655 \u0626\u064A\u0654 \u06C0\u06D5\u0654 "
            + "\u06C2\u06C1\u0654 \u06D3\u06D2\u0654 \u0929\u0928\u093C \u0931\u0930\u093C \u0934\u0933\u093C \u0958\u0915\u093C "
            + "\u0959\u0916\u093C \u095A\u0917\u093C \u095B\u091C\u093C \u095C\u0921\u093C \u095D\u0922\u093C \u095E\u092B\u093C "
            + "\u095F\u092F\u093C \u09CB\u09C7\u09BE \u09CC\u09C7\u09D7 \u09DC\u09A1\u09BC \u09DD\u09A2\u09BC \u09DF\u09AF\u09BC "
            + "\u0A33\u0A32\u0A3C \u0A36\u0A38\u0A3C \u0A59\u0A16\u0A3C \u0A5A\u0A17\u0A3C \u0A5B\u0A1C\u0A3C \u0A5E\u0A2B\u0A3C "
            + "\u0B48\u0B47\u0B56 \u0B4B\u0B47\u0B3E \u0B4C\u0B47\u0B57 \u0B5C\u0B21\u0B3C \u0B5D\u0B22\u0B3C \u0B94\u0B92\u0BD7 "
            + "\u0BCA\u0BC6\u0BBE \u0BCB\u0BC7\u0BBE \u0BCC\u0BC6\u0BD7 \u0C48\u0C46\u0C56 \u0CC0\u0CBF\u0CD5 \u0CC7\u0CC6\u0CD5 "
            + "\u0CC8\u0CC6\u0CD6 \u0CCA\u0CC6\u0CC2 \u0CCB\u0CC6\u0CC2\u0CD5 \u0D4A\u0D46\u0D3E \u0D4B\u0D47\u0D3E \u0D4C\u0D46\u0D57 "
            + "\u0DDA\u0DD9\u0DCA \u0DDC\u0DD9\u0DCF \u0DDD\u0DD9\u0DCF\u0DCA \u0DDE\u0DD9\u0DDF \u0F43\u0F42\u0FB7 \u0F4D\u0F4C\u0FB7 "
            + "\u0F52\u0F51\u0FB7 \u0F57\u0F56\u0FB7 \u0F5C\u0F5B\u0FB7 \u0F69\u0F40\u0FB5 \u0F73\u0F71\u0F72 \u0F75\u0F71\u0F74 "
            + "\u0F76\u0FB2\u0F80 \u0F78\u0FB3\u0F80 \u0F81\u0F71\u0F80 \u0F93\u0F92\u0FB7 \u0F9D\u0F9C\u0FB7 \u0FA2\u0FA1\u0FB7 "
            + "\u0FA7\u0FA6\u0FB7 \u0FAC\u0FAB\u0FB7 \u0FB9\u0F90\u0FB5 \u1026\u1025\u102E \u1B06\u1B05\u1B35 \u1B08\u1B07\u1B35 "
            + "\u1B0A\u1B09\u1B35 \u1B0C\u1B0B\u1B35 \u1B0E\u1B0D\u1B35 \u1B12\u1B11\u1B35 \u1B3B\u1B3A\u1B35 \u1B3D\u1B3C\u1B35 "
            + "\u1B40\u1B3E\u1B35 \u1B41\u1B3F\u1B35 \u1B43\u1B42\u1B35 がか\u3099 ぎき\u3099 ぐく\u3099 げけ\u3099 ごこ\u3099 ざさ\u3099 じし\u3099 "
            + "ずす\u3099 ぜせ\u3099 ぞそ\u3099 だた\u3099 ぢち\u3099 づつ\u3099 でて\u3099 どと\u3099 ばは\u3099 ぱは\u309A びひ\u3099 ぴひ\u309A ぶふ\u3099 "
            + "ぷふ\u309A べへ\u3099 ぺへ\u309A ぼほ\u3099 ぽほ\u309A ゔう\u3099 ゞゝ\u3099 ガカ\u3099 ギキ\u3099 グク\u3099 ゲケ\u3099 ゴコ\u3099 ザサ\u3099 "
            + "ジシ\u3099 ズス\u3099 ゼセ\u3099 ゾソ\u3099 ダタ\u3099 ヂチ\u3099 ヅツ\u3099 デテ\u3099 ドト\u3099 バハ\u3099 パハ\u309A ビヒ\u3099 ピヒ\u309A "
            + "ブフ\u3099 プフ\u309A ベヘ\u3099 ペヘ\u309A ボホ\u3099 ポホ\u309A ヴウ\u3099 ヷワ\u3099 ヸヰ\u3099 ヹヱ\u3099 ヺヲ\u3099 ヾヽ\u3099 "
            + "\uFB1D\u05D9\u05B4 \uFB1F\u05F2\u05B7 \uFB2A\u05E9\u05C1 \uFB2B\u05E9\u05C2 \uFB2C\u05E9\u05BC\u05C1 "
            + "\uFB2D\u05E9\u05BC\u05C2 \uFB2E\u05D0\u05B7 \uFB2F\u05D0\u05B8 \uFB30\u05D0\u05BC \uFB31\u05D1\u05BC \uFB32\u05D2\u05BC "
            + "\uFB33\u05D3\u05BC \uFB34\u05D4\u05BC \uFB35\u05D5\u05BC \uFB36\u05D6\u05BC \uFB38\u05D8\u05BC \uFB39\u05D9\u05BC "
            + "\uFB3A\u05DA\u05BC \uFB3B\u05DB\u05BC \uFB3C\u05DC\u05BC \uFB3E\u05DE\u05BC \uFB40\u05E0\u05BC \uFB41\u05E1\u05BC "
            + "\uFB43\u05E3\u05BC \uFB44\u05E4\u05BC \uFB46\u05E6\u05BC \uFB47\u05E7\u05BC \uFB48\u05E8\u05BC \uFB49\u05E9\u05BC "
            + "\uFB4A\u05EA\u05BC \uFB4B\u05D5\u05B9 \uFB4C\u05D1\u05BF \uFB4D\u05DB\u05BF \uFB4E\u05E4\u05BF ";

        public static readonly Dictionary<char, string> Parts = Accented.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(group => group[1..], (group, letter) => (letter, group[..1]))
            .Concat(Joined.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(group => (group[0], group[1..])))
            .ToDictionary();
    }
}
