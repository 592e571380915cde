using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Sheen.Catalog;

/// <summary>A list of names in UTF-8, in the form of <see cref="Folding"/>, each closed by a zero.</summary>
internal readonly ref struct SearchText
{
    private readonly ReadOnlySpan<int> starts;
    private readonly ReadOnlySpan<byte> text;

    /// <param name="packed">From <see cref="Pack"/>: the count, where each entry starts and the last one ends, and the text.</param>
    public SearchText(ReadOnlySpan<byte> packed)
    {
        ReadOnlySpan<int> numbers = MemoryMarshal.Cast<byte, int>(packed);
        starts = numbers.Slice(1, numbers[0] + 1);
        text = packed[(sizeof(int) * (starts.Length + 1))..];
    }

    public int Count => starts.Length - 1;

    public ReadOnlySpan<byte> this[int index] => text[starts[index]..(starts[index + 1] - 1)];

    public static byte[] Fold(string name) => Encoding.UTF8.GetBytes(Folding.Of(name));

    /// <summary>What people put between the parts of a word, or leave out.</summary>
    public static bool IsSeparator(int letter) => letter is ' ' or '-' or '_' or '.';

    /// <param name="text">Folded entries, each closed by a zero.</param>
    public static byte[] Pack(ReadOnlySpan<byte> text)
    {
        List<int> numbers = [text.Count((byte)0), 0];
        while (numbers[^1] < text.Length)
        {
            numbers.Add(numbers[^1] + text[numbers[^1]..].IndexOf((byte)0) + 1);
        }

        return [.. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)), .. text];
    }

    /// <summary>
    /// Sets the flags of the entries that contain a folded word. One search through all the text is much faster than one each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mark(ReadOnlySpan<byte> word, Span<bool> found)
    {
        // Places where the word's first and last letters both fit are found 16 at a time.
        Vector128<byte> first = Vector128.Create(word[0]), last = Vector128.Create(word[^1]);
        int places = text.Length - word.Length + 1, entry = 0;
        for (int start = 0; start < places; start += Vector128<byte>.Count)
        {
            uint candidates = start + Vector128<byte>.Count > places
                ? (1u << (places - start)) - 1
                : (Vector128.Equals(Vector128.Create(text[start..]), first)
                    & Vector128.Equals(Vector128.Create(text[(start + word.Length - 1)..]), last)).ExtractMostSignificantBits();
            for (; candidates != 0; candidates &= candidates - 1)
            {
                int place = start + BitOperations.TrailingZeroCount(candidates);
                while (starts[entry + 1] <= place)
                {
                    entry++;
                }

                found[entry] = found[entry] || text[place..].StartsWith(word);
            }
        }
    }

    /// <summary>Like <see cref="Mark"/>, but from the start of a word, and passing over separators: "HIHAT" is in "OPEN HI-HAT".</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkLoosely(ReadOnlySpan<byte> word, Span<bool> found)
    {
        Vector128<byte> first = Vector128.Create(word[0]);
        for (int start = 0, entry = 0; start < text.Length; start += Vector128<byte>.Count)
        {
            uint candidates = start == 0 || start + Vector128<byte>.Count > text.Length
                ? (1u << Math.Min(text.Length - start, Vector128<byte>.Count)) - 1
                : (Vector128.Equals(Vector128.Create(text[start..]), first)
                    & Vector128.GreaterThan(
                        Vector128.Create(text[(start - 1)..]) - Vector128.Create((byte)'A'), Vector128.Create((byte)25)))
                    .ExtractMostSignificantBits();
            for (; candidates != 0; candidates &= candidates - 1)
            {
                int place = start + BitOperations.TrailingZeroCount(candidates), matched = 0;
                for (int i = place; matched < word.Length && (text[i] == word[matched] || (i > place && IsSeparator(text[i]))); i++)
                {
                    matched += text[i] == word[matched] ? 1 : 0;
                }

                if (matched == word.Length && (place == 0 || !char.IsAsciiLetterUpper((char)text[place - 1])))
                {
                    while (starts[entry + 1] <= place)
                    {
                        entry++;
                    }

                    found[entry] = true;
                }
            }
        }
    }
}
