using System.Text.Json;
using Parquet;
using Parquet.Serialization;

namespace Sheen.Tests;

public sealed class ParquetTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("analyze samples/bell.flac samples/hat.wav gone-é.wav --measures all")]
    [InlineData("track samples/kick.wav samples/hat.wav --measures all")]
    [InlineData("compare samples/mix-clear.flac samples/mix-muddy.flac")]
    [InlineData("compare samples/mix-clear.flac samples/mix-clear.flac")]
    [InlineData("masking samples/stems")]
    [InlineData("study features samples/snare.wav samples/snare-dark.wav")]
    [InlineData("search --show tags,tempo --db DB")]
    public async Task Parquet_Net_reads_back_the_rows_of_json(string command)
    {
        string[] arguments = [.. command.Split(' ').Select(word => word == "DB" ? folder["c.db"] : word)];
        if (arguments[0] == "search")
        {
            SheenCommand.Run("index", "samples/stems", "--db", folder["c.db"]).Succeeded();
        }

        JsonElement[] expected = SheenCommand.Run([.. arguments, "--format", "json"]).Rows();
        SheenCommand.Run([.. arguments, "-o", folder["rows.parquet"]]);
        using FileStream file = File.OpenRead(folder["rows.parquet"]);
        var read = await ParquetSerializer.DeserializeUntypedAsync(file, cancellationToken: TestContext.Current.CancellationToken);
        Assert.Equal(expected.Length, read.Data.Count);
        Assert.All(expected.Zip(read.Data), pair =>
        {
            Assert.Equal(pair.First.EnumerateObject().Select(cell => cell.Name), read.Schema.Fields.Select(field => field.Name));
            Assert.All(pair.First.EnumerateObject(), cell => Assert.Equal(
                cell.Value.ValueKind != JsonValueKind.Number ? cell.Value.GetString()
                : cell.Name is "sample_rate" or "channels" or "clipped_samples" ? (object)cell.Value.GetInt64()
                : cell.Value.GetDouble(),
                pair.Second.TryGetValue(cell.Name, out object? value) ? value : null));
        });
    }

    [Fact]
    public async Task Many_rows_go_out_in_groups_through_a_pipe_and_a_file_is_replaced()
    {
        string[] job = ["track", "samples/mix-clear.flac", "--measures", "cobe", "--interval", "0.03"];
        byte[] piped = SheenCommand.Run([.. job, "--format", "parquet"]).Succeeded().Bytes;
        SheenCommand.Run("analyze", "samples/hat.wav", "-o", folder["a.parquet"]).Succeeded();
        SheenCommand.Run([.. job, "-o", folder["a.parquet"]]).Succeeded();
        Assert.Equal(piped, File.ReadAllBytes(folder["a.parquet"]));

        CancellationToken cancellation = TestContext.Current.CancellationToken;
        await using ParquetReader reader = await ParquetReader.CreateAsync(folder["a.parquet"], cancellationToken: cancellation);
        using ParquetRowGroupReader second = reader.OpenRowGroupReader(1);
        double?[] times = new double?[second.RowCount];
        await second.ReadAsync<double>(reader.Schema.DataFields[0], times.AsMemory(), cancellationToken: cancellation);
        Assert.Equal((reader.RowGroups[0].RowCount + 1) * 0.00003, times[0]!.Value, 1e-9);
    }
}
