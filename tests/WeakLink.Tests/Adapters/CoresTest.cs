using System.Collections.Concurrent;
using WeakLink.Adapters;

namespace WeakLink.Tests.Adapters;

public class CoresTest
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1000)]
    public void For_CallsEachIndexOnce(int count)
    {
        ConcurrentBag<int> called = [];
        Cores.For(count, called.Add);
        Assert.Equal(Enumerable.Range(0, count), called.Order());
    }

    [Fact]
    public void For_ThrowsTheFaultOfTheLowestIndex()
    {
        var fault = Assert.Throws<InvalidDataException>(() => Cores.For(500, index =>
        {
            Thread.Sleep(index == 7 ? 30 : 0);
            _ = index < 7 ? 0 : throw new InvalidDataException($"{index}");
        }));
        Assert.Equal("7", fault.Message);
    }

    [Fact]
    public void OneThreadAllowed_IsTheCallers()
    {
        ConcurrentBag<int> threads = [];
        Cores.Allow(
            () =>
            {
                Cores.For(50, _ => Cores.Together(Note, Note));
                return 0;
            },
            1);
        Assert.Equal([Environment.CurrentManagedThreadId], threads.Distinct());

        void Note() => threads.Add(Environment.CurrentManagedThreadId);
    }
}
