using System.Runtime.CompilerServices;
using System.Text;

namespace Sheen.Catalog;

/// <summary>Finds one word of a search: as it is typed, in the singular, without its hyphens, and by what it means.</summary>
internal sealed class WordMatcher
{
    private const Terms Instruments = ~(Terms.Loop | Terms.Tone);

    private readonly byte[] literal;
    private readonly byte[]? loose;
    private readonly Terms asked;
    private readonly float kind;
    private readonly HashSet<ulong> tagged;
    private readonly bool[] inName = new bool[Block.Capacity];
    private readonly bool[] inFolder = new bool[Block.Capacity];
    private readonly bool[] inDescription = new bool[Block.Capacity];

    private WordMatcher(Database database, string word, Terms withNeighbour)
    {
        string stem = Vocabulary.Singular(Joined(word));
        asked = withNeighbour != 0 ? withNeighbour : Vocabulary.AskedBy(Joined(word));
        literal = Encoding.UTF8.GetBytes(word);
        loose = asked == 0 && stem.Length > 2 && stem.All(char.IsLetterOrDigit) ? Encoding.UTF8.GetBytes(stem) : null;
        kind = (float?)Quantity.Kind.PlaceOf(asked.ToString()) ?? float.NaN;
        tagged = TagStore.Find(database, tag => tag.Contains(word, StringComparison.Ordinal)
            || (stem.Length > 0 && Vocabulary.Singular(Joined(tag)) == stem) || (Vocabulary.In(tag) & asked) != 0);
    }

    public static WordMatcher[] Of(Database database, string? text)
    {
        string[] words = Folding.Of(text ?? "").Replace('\0', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Select((word, i) => new WordMatcher(database, word, Pair(i - 1) | Pair(i)))];

        // "hi hat" and "bass drum" are one word each.
        Terms Pair(int i) => i < 0 || i + 1 == words.Length ? 0 : Vocabulary.AskedBy(Joined(words[i] + words[i + 1]));
    }

    /// <summary>
    /// Keeps the sounds that have the word, and returns how many. Their rank grows by 0 for the name, 1 for other text and 2 for the kind.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Keep(Block block, Span<int> sounds, Span<float> ranks)
    {
        Mark(block.Text(Part.Names), inName);
        Mark(block.Text(Part.FolderLabels), inFolder);
        Mark(block.Text(Part.Descriptions), inDescription);
        ReadOnlySpan<ushort> folderOf = block.FolderIndexes;
        ReadOnlySpan<ulong> ids = tagged.Count == 0 ? [] : block.Ids;
        ReadOnlySpan<Terms> nameTerms = asked == 0 ? [] : block.Get<Terms>(Part.NameTerms);
        ReadOnlySpan<Terms> folderTerms = asked == 0 ? [] : block.Get<Terms>(Part.FolderTerms);
        ReadOnlySpan<Terms> descriptionTerms = asked == 0 ? [] : block.Get<Terms>(Part.DescriptionTerms);
        ReadOnlySpan<float> kinds = float.IsNaN(kind) ? [] : block.Values(Quantity.Kind);
        int kept = 0;
        foreach (int i in sounds)
        {
            bool named = inName[i], described = inFolder[folderOf[i]] | inDescription[i], heard = false;
            if (asked != 0)
            {
                // A name that says "tom" outweighs a folder or a model that says "kick".
                bool isOpen = (nameTerms[i] & Instruments) == 0 || asked == Terms.Loop;

                // And "hat" in "Chatter" comes after the hats.
                described |= named;
                named = (nameTerms[i] & asked) != 0;
                described |= isOpen & (((folderTerms[folderOf[i]] | descriptionTerms[i]) & asked) != 0);
                heard = isOpen && !kinds.IsEmpty && kinds[i] == kind;
            }

            described = described || (!ids.IsEmpty && tagged.Contains(ids[i]));
            ranks[i] += named ? 0 : described ? 1 : 2;
            sounds[kept] = i;
            kept += named | described | heard ? 1 : 0;
        }

        return kept;
    }

    private static string Joined(string word) => string.Concat(word.Where(letter => !SearchText.IsSeparator(letter)));

    private void Mark(SearchText text, Span<bool> found)
    {
        found.Clear();
        text.Mark(literal, found);
        if (loose is not null)
        {
            text.MarkLoosely(loose, found);
        }
    }
}
