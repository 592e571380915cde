using System.Runtime.CompilerServices;

namespace Sheen.Catalog;

/// <summary>Which measures the readable sounds hold, in a catalogue that an earlier Sheen has written to.</summary>
internal sealed class Coverage
{
    private readonly List<(MeasureVersions Versions, int Sounds)> earlier = [];

    public Coverage(Database database)
    {
        Dictionary<int, MeasureVersions> all = MeasureVersions.ReadAll(database);
        int[] counts = new int[MeasureVersions.Current.Number + 1];
        foreach (Block block in SearchCache.Blocks(database))
        {
            if (block.Versions.ContainsAnyExcept((ushort)MeasureVersions.Current.Number))
            {
                Count(block.Versions, block.States, counts);
            }
        }

        for (int number = 0; number < counts.Length - 1; number++)
        {
            if (counts[number] > 0)
            {
                earlier.Add((all.GetValueOrDefault(number) ?? new MeasureVersions(number, ""), counts[number]));
            }
        }
    }

    public bool IsWhole(Measure measure) => earlier.TrueForAll(rows => rows.Versions.IsCurrent(measure));

    /// <summary>The numbers of the rows that do not hold the measure as it is today.</summary>
    public ushort[] Without(Measure measure) =>
        [.. earlier.Where(rows => !rows.Versions.IsCurrent(measure)).Select(rows => (ushort)rows.Versions.Number)];

    /// <summary>How many sounds lack any of the named measures, and which those are.</summary>
    public (int Sounds, string[] Measures) Lacking(IEnumerable<string> names) => (
        earlier.Where(rows => !names.All(rows.Versions.IsCurrent)).Sum(rows => rows.Sounds),
        [.. names.Distinct().Where(name => !earlier.TrueForAll(rows => rows.Versions.IsCurrent(name)))]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<ushort> versions, ReadOnlySpan<byte> states, int[] counts)
    {
        for (int i = 0; i < versions.Length; i++)
        {
            counts[Math.Min(versions[i], counts.Length - 1)] += (states[i] & Part.Failed) == 0 ? 1 : 0;
        }
    }
}
