using System.Text;

namespace Overton.Studies.NetworkFiles;

/// <summary>Parts letters from their accents. .NET's normalisation needs ICU, which the tool lacks.</summary>
internal static class Accents
{
    /// <summary>For each accent, the small letters that have it, each followed by the letter without it.</summary>
    private static readonly Dictionary<char, string> Letters = new()
    {
        ['\u0300'] = "àaèeìiòoùuǜüǹnѐеѝиầâằăềêồôờơừưỳy",
        ['\u0301'] = "áaéeíióoúuýyćcĺlńnŕrśsźzǘüǵgǻåǽæǿøΐϊάαέεήηίιΰϋόούυώωѓгќкấâắăếêốôớơứư",
        ['\u0302'] = "âaêeîiôoûuĉcĝgĥhĵjŝsŵwŷyậạệẹộọ",
        ['\u0303'] = "ãañnõoĩiũuẫâẵăẽeễêỗôỡơữưỹy",
        ['\u0304'] = "āaēeīiōoūuǖüǟäǡȧǣæǭǫȫöȭõȱȯȳy",
        ['\u0306'] = "ăaĕeğgĭiŏoŭuйиўуặạ",
        ['\u0307'] = "ċcėeġgżzȧaȯo",
        ['\u0308'] = "äaëeïiöoüuÿyϊιϋυёеїі",
        ['\u0309'] = "ảaẩâẳăẻeểêỉiỏoổôởơủuửưỷy",
        ['\u030A'] = "åaůu",
        ['\u030B'] = "őoűu",
        ['\u030C'] = "čcďděeľlňnřršsťtžzǎaǐiǒoǔuǚüǧgǩkǯʒǰjȟh",
        ['\u030F'] = "ȁaȅeȉiȍoȑrȕu",
        ['\u0311'] = "ȃaȇeȋiȏoȓrȗu",
        ['\u031B'] = "ơoưu",
        ['\u0323'] = "ḅbḍdḥhḳkḷlṃmṇnṛrṣsṭtṿvẉwẓzạaẹeịiọoợơụuựưỵy",
        ['\u0326'] = "șsțt",
        ['\u0327'] = "çcģgķkļlņnŗrşsţtȩe",
        ['\u0328'] = "ąaęeįiųuǫo",
    };

    private static readonly Dictionary<char, string> Parts = Letters
        .SelectMany(
            accent => accent.Value.Chunk(2),
            (accent, pair) => KeyValuePair.Create(pair[0], $"{pair[1]}{accent.Key}")
        )
        .ToDictionary();

    /// <summary>The same for all spellings that differ only in case, or in how their accents are encoded.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder();
        foreach (var letter in text.ToLowerInvariant())
        {
            Append(folded, letter);
        }

        return folded.ToString();
    }

    private static void Append(StringBuilder folded, char letter)
    {
        if (Parts.TryGetValue(letter, out var parts))
        {
            Append(folded, parts[0]);
            Append(folded, parts[1]);
            return;
        }

        // Two accents on a letter may come in either order.
        var place = folded.Length;
        while (
            Letters.ContainsKey(letter)
            && place > 0
            && Letters.ContainsKey(folded[place - 1])
            && folded[place - 1] > letter
        )
        {
            place--;
        }

        folded.Insert(place, letter);
    }
}
