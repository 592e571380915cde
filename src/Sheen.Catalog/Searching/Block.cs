using System.Buffers;
using System.Runtime.InteropServices;

namespace Sheen.Catalog;

/// <summary>
/// The sounds in 4,096 consecutive slots, column by column. A search loads only the parts that it needs and runs straight through them,
/// which is far faster than stepping through rows, and needs no index to suit the query.
/// </summary>
/// <param name="database">Inside a transaction for as long as the block is used.</param>
/// <param name="number">Which slots: from <paramref name="number"/> times <see cref="Capacity"/> on.</param>
internal sealed class Block(Database database, long number)
{
    /// <summary>The triggers of <see cref="Schema"/> hold this number too.</summary>
    public const int Capacity = 4096;

    private readonly ArraySegment<byte>[] parts = new ArraySegment<byte>[Part.Count];

    public ReadOnlySpan<ulong> Ids => Get<ulong>(Part.Ids);

    public ReadOnlySpan<byte> States => Get<byte>(Part.States);

    public ReadOnlySpan<ushort> Versions => Get<ushort>(Part.Versions);

    public ReadOnlySpan<ushort> FolderIndexes => Get<ushort>(Part.FolderIndexes);

    public SearchText Text(Part part) => new(Get<byte>(part));

    public ReadOnlySpan<byte> Bytes(ByteColumn column) => Get<byte>(Part.Bytes[column]);

    /// <summary>NaN where a sound has no value.</summary>
    public ReadOnlySpan<float> Values(Quantity quantity) => Get<float>(Part.Values[quantity.Index]);

    public long SlotOf(int index) => (number * Capacity) + Get<ushort>(Part.Offsets)[index];

    public ReadOnlySpan<T> Get<T>(Part part)
        where T : struct
    {
        ref ArraySegment<byte> bytes = ref parts[part.Index];
        if (bytes.Array is null)
        {
            bytes = SearchCache.Load(database, number, part);
        }

        return MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
    }

    /// <summary>Hands the loaded parts' memory on to the next block. They are loaded again if they are asked for.</summary>
    public void Unload()
    {
        foreach (ArraySegment<byte> part in parts)
        {
            if (part.Array is not null)
            {
                ArrayPool<byte>.Shared.Return(part.Array);
            }
        }

        Array.Clear(parts);
    }
}
